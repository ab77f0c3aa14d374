#define COVER_FACTOR (u_cover_factor ? PI : 1.0)
#include "common/two_field_gather.glsl"

vec3 shape_tap(float radius, vec2 unit_direction, float angle) { return radius * vec3(unit_direction, 1.0); }

void main() {
    // CoC is in half-size texels. The margin is two of them, and no CoC is too small to count as foreground.
    two_field_gather(disc(u_kernel), Gather(u_bokeh_radius, 1.0 / target_size, 2.0, -1e9));
}

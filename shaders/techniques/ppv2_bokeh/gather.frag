#define COVER_FACTOR (u_cover_factor ? PI : 1.0)
#include "common/two_field_gather.glsl"

vec3 shape_tap(float radius, vec2 unit_direction, float angle) { return radius * vec3(unit_direction, 1.0); }

void main() {
    // CoC is a fraction of the frame's height, so x is scaled by the aspect ratio to keep the disc round.
    float texel = 1.0 / target_size.y;
    two_field_gather(disc(u_kernel), Gather(u_max_radius, target_size.y / target_size, 2.0 * texel, u_near_floor ? texel : -1.0));
}

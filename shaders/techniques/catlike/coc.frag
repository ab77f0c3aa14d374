#include "common/texels.glsl"

void main() {
    float z = here(in_depth).r;
    out_coc = clamp((z - u_focus_distance) / u_focus_range, -1.0, 1.0) * u_bokeh_radius;
}

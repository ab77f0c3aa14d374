#include "common/texels.glsl"

void main() {
    out_packed = vec4(here(in_color).rgb, clamp(u_scale * lens_coc_px(here(in_depth).r), -u_radius, u_radius));
}

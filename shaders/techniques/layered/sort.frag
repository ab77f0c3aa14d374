#include "layers.glsl"

void main() {
    float coc = lens_coc_px(here(in_depth).r);
    out_sorted = vec4(here(in_color).rgb, sign(coc) * layer_of(min(abs(coc), u_largest_px)));
}

#include "common/texels.glsl"

void main() {
    float coc = abs(lens_coc_px(here(in_depth).r));
    if (FRAME_IS_TRANSPARENT && here(in_transparent).a > 0.0) coc = min(coc, abs(lens_coc_px(here(in_transparent_depth).r)));
    // A mean of this is ruled by the sharpest thing that the pixel has seen.
    out_mean = vec4(here(in_color).rgb, 1.0 / (1.0 + coc * coc));
}

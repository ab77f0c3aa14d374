// For close_gaps.frag, which wants the mean of this in alpha. The sharpest thing that a pixel has seen rules that mean.
#include "texels.glsl"

float sharpness_at(ivec2 texel) {
    float coc = abs(lens_coc_px(fetch_clamped(in_depth, texel).r));
    if (FRAME_IS_TRANSPARENT && fetch_clamped(in_transparent, texel).a > 0.0)
        coc = min(coc, abs(lens_coc_px(fetch_clamped(in_transparent_depth, texel).r)));
    return 1.0 / (1.0 + coc * coc);
}

#include "common/physical_bokeh.glsl"

void main() {
    const bool luma_weights = false, linear_space = true;
    out_half = physical_prefilter(in_color, in_coc, luma_weights, linear_space);
}

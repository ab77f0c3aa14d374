#include "common/physical_bokeh.glsl"

void main() {
    out_half = physical_prefilter(in_color, in_coc, u_luma_weights, u_linear_space);
}

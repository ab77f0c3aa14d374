#define FADE_TO_BLACK u_fade_to_black
#include "common/physical_bokeh.glsl"

void main() {
    out_half = physical_prefilter(in_color, in_coc, u_luma_weights, u_linear_space);
}

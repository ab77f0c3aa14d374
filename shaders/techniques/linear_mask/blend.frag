#include "common/texels.glsl"

void main() {
    // The graded blur has used the mask already.
    float share = u_graded ? 1.0 : here(in_mask).r;
    out_result = vec4(mix(here(in_color).rgb, here(in_blur).rgb, share), 1.0);
}

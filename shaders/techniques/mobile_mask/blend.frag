#include "common/math.glsl"
#include "common/texels.glsl"

void main() {
    float ramp = sat((abs(here(in_depth).r - u_focus_distance) - u_focus_width) / u_transition);
    float mask = u_smooth ? smoothstep(0.0, 1.0, ramp) : ramp;
    out_mask = mask;
    out_result = vec4(mix(here(in_color).rgb, here(in_blur).rgb, mask), 1.0);
}

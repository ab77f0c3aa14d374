#include "common/occlusion.glsl"

void main() {
    float sum = 0.0;
    for (int i = 0; i < 16; ++i) sum += fetch_clamped(in_noisy, ivec2(gl_FragCoord.xy) + ivec2(i % 4, i / 4) - 2).r;
    out_occlusion = u_blur ? sum / 16.0 : here(in_noisy).r;
    out_result = occluded(out_occlusion);
}

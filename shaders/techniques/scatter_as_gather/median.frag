#include "common/texels.glsl"

vec4 middle(vec4 a, vec4 b, vec4 c) { return clamp(a, min(b, c), max(b, c)); }

// With each row sorted, the median of nine is the middle of: the highest low, the middle middle and the lowest high.
void main() {
    vec4 highest_low = vec4(0.0), lowest_high = vec4(65504.0), middles[3];
    for (int row = 0; row < 3; ++row) {
        ivec2 texel = ivec2(gl_FragCoord.xy) + ivec2(0, row - 1);
        vec4 a = fetch_clamped(in_gather, texel - ivec2(1, 0));
        vec4 b = fetch_clamped(in_gather, texel);
        vec4 c = fetch_clamped(in_gather, texel + ivec2(1, 0));
        highest_low = max(highest_low, min(a, min(b, c)));
        lowest_high = min(lowest_high, max(a, max(b, c)));
        middles[row] = middle(a, b, c);
    }
    out_median = middle(highest_low, middle(middles[0], middles[1], middles[2]), lowest_high);
}

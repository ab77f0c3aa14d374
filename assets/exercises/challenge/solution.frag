#include "common/math.glsl"

const float GOLDEN_ANGLE = 2.39996;
const int TAPS = 63;

void main() {
    // in_color's alpha holds the CoC, so one read gives both.
    vec4 own = texture(in_color, uv);
    float radius_px = max(abs(own.a), 1.0);
    vec4 sum = vec4(own.rgb, 1.0);
    for (int i = 1; i <= TAPS; ++i) {
        float distance_px = radius_px * sqrt(float(i) / float(TAPS));
        vec4 tap = texture(in_color, uv + distance_px * direction(GOLDEN_ANGLE * float(i)) / frame_size);
        float reach_px = abs(min(tap.a, abs(own.a)));
        sum += sat(reach_px - distance_px + 0.5) * vec4(tap.rgb, 1.0);
    }
    out_result = sum / sum.a;
}

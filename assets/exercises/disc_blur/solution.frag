#include "common/math.glsl"

const float GOLDEN_ANGLE = 2.39996;

void main() {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < u_taps; ++i) {
        // The area within a radius grows with its square, so the root gives each tap the same area.
        float distance_px = u_radius * sqrt((float(i) + 0.5) / float(u_taps));
        vec2 offset_px = distance_px * direction(GOLDEN_ANGLE * float(i));
        sum += texture(in_color, uv + offset_px / frame_size).rgb;
    }
    out_result = vec4(sum / float(u_taps), 1.0);
}

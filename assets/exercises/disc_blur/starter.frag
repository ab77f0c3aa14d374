#include "common/math.glsl"

void main() {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < u_taps; ++i) {
        vec2 offset_px = vec2(0.0);  // where should tap i lie?
        sum += texture(in_color, uv + offset_px / frame_size).rgb;
    }
    out_result = vec4(sum / float(u_taps), 1.0);
}

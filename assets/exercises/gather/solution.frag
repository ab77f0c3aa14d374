#include "common/math.glsl"

const float GOLDEN_ANGLE = 2.39996;

void main() {
    float own_coc = texture(in_coc, uv).r;
    vec3 sum = texture(in_color, uv).rgb;
    float total = 1.0;
    for (int i = 1; i < u_taps; ++i) {
        float distance_px = u_radius * sqrt(float(i) / float(u_taps));
        vec2 at = uv + distance_px * direction(GOLDEN_ANGLE * float(i)) / frame_size;
        // What lies behind this pixel cannot blur over it by more than it is blurred itself.
        float reach_px = abs(min(texture(in_coc, at).r, abs(own_coc)));
        float weight = sat(reach_px - distance_px + 0.5);
        sum += weight * texture(in_color, at).rgb;
        total += weight;
    }
    out_result = vec4(sum / total, 1.0);
}

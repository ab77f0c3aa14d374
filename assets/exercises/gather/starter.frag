#include "common/math.glsl"

const float GOLDEN_ANGLE = 2.39996;

void main() {
    float own_coc = texture(in_coc, uv).r;
    vec3 sum = texture(in_color, uv).rgb;
    float total = 1.0;
    for (int i = 1; i < u_taps; ++i) {
        float share = float(i) / float(u_taps);
        float distance_px = u_radius * sqrt(share);
        vec2 way = direction(GOLDEN_ANGLE * float(i));
        vec2 at = uv + distance_px * way / frame_size;
        float weight = 1.0;  // should this tap count?
        sum += weight * texture(in_color, at).rgb;
        total += weight;
    }
    out_result = vec4(sum / total, 1.0);
}

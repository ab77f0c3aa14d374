#include "layers.glsl"

void main() {
    int cell = int(u_cell);
    vec4 sum = vec4(0.0);
    vec2 peak = vec2(0.0);
    for (int y = 0; y < cell; ++y) {
        for (int x = 0; x < cell; ++x) {
            ivec2 texel = cell * ivec2(gl_FragCoord.xy) + ivec2(x, y);
            vec2 layers = fetch_clamped(in_layers, texel).rg;
            vec4 far = fetch_clamped(in_far, texel);
            float far_light = brightness(far.rgb), near_light = brightness(fetch_clamped(in_near, texel).rgb);
            float all_light = far_light + near_light + brightness(fetch_clamped(in_sharper, texel).rgb);
            sum += vec4(all_light, far_light, far.a, far.a * layers.y);

            far_light *= share_beyond(1, layers.y);
            near_light *= share_beyond(1, layers.x);
            if (far_light > peak.x) peak = vec2(far_light, layers.y);
            if (near_light > peak.x) peak = vec2(near_light, -layers.x);
        }
    }
    out_surround = sum / (u_cell * u_cell);
    out_peak = peak;
}

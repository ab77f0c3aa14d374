#include "common/luminance.glsl"
#include "common/math.glsl"
#include "common/texels.glsl"

void main() {
    vec2 gradient = vec2(0.0);
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            ivec2 pixel = ivec2(gl_FragCoord.xy) + u_width * ivec2(x, y);
            vec3 color = fetch_clamped(in_color, pixel).rgb;
            float brightness = sat(luminance(color) * frame_exposure);
            vec2 weights = vec2(x, y) * (x == 0 || y == 0 ? 0.5 : 0.25);
            gradient += weights * (u_perceptual ? sqrt(brightness) : brightness);
            probe_tap(0, (vec2(pixel) + 0.5) / frame_size, color, length(weights));
        }
    }
    float line = smoothstep(0.5 * u_threshold, u_threshold, length(gradient));
    out_lines = line;
    out_result = vec4(mix(here(in_color).rgb, u_ink, line), 1.0);
}

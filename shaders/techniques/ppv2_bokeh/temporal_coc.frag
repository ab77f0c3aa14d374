#include "common/texels.glsl"

const ivec2 NEIGHBOURS[4] = ivec2[](ivec2(-1, 0), ivec2(1, 0), ivec2(0, -1), ivec2(0, 1));

void main() {
    // Depth was drawn with the view shifted by the jitter; reading it shifted back lines the frames up.
    float present = texture(in_coc, uv - frame_jitter_px / frame_size).r;

    // The smallest CoC is the nearest surface, and an edge moves with its nearer side.
    float low = present, high = present;
    vec2 nearest_uv = uv;
    for (int i = 0; i < 4; ++i) {
        float neighbour = fetch_clamped(in_coc, ivec2(gl_FragCoord.xy) + NEIGHBOURS[i]).r;
        nearest_uv = neighbour < low ? uv + vec2(NEIGHBOURS[i]) / frame_size : nearest_uv;
        low = min(low, neighbour);
        high = max(high, neighbour);
    }
    float past = texture(in_history, uv - texture(in_motion, nearest_uv).xy).r;
    out_steady_coc = mix(present, clamp(past, low, high), frame_history_weight);
}

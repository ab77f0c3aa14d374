#include "discs.glsl"

const int RINGS = 3;
const float TAPS = 49.0;

vec4 background = vec4(0.0);  // weighted colour, and the weight
vec4 foreground = vec4(0.0);

void add_tap(vec2 at, int ring, float widest) {
    // Not filtered: that would give a sharp texel's great weight the reach of its blurred neighbour.
    ivec2 texel = ivec2(floor(at * target_size));
    vec4 tap = fetch_clamped(in_prefiltered, texel);
    float reach = sat(tap.a * float(RINGS) / widest - float(ring) + 1.0);
    vec2 weights = fetch_clamped(in_weights, texel).rg * (ring == 1 ? reach * reach : reach);
    background += weights.x * vec4(tap.rgb, 1.0);
    foreground += weights.y * vec4(tap.rgb, 1.0);
    probe_tap(0, at, tap.rgb, weights.x);
    probe_tap(1, at, tap.rgb, weights.y);
}

void main() {
    float widest = max(own_tile(in_tiles).x, 1e-3);
    add_tap(uv, 0, widest);
    for (int ring = 1; ring <= RINGS; ++ring) {
        for (int i = 0; i < 8 * ring; ++i) {
            float angle = (float(i) + 0.5 * float(ring & 1)) * PI / float(4 * ring);
            add_tap(uv + float(ring) * widest / float(RINGS) * direction(angle) / target_size, ring, widest);
        }
    }

    // With no background to show, foreground covers all, however thin it is.
    float cover = background.a > 1e-9 ? sat(u_cover_gain * foreground.a / (TAPS * opacity(widest))) : 1.0;
    vec2 scales = 1.0 / max(vec2(background.a, foreground.a), 1e-12);
    out_background = vec4(background.rgb * scales.x, 1.0);
    out_foreground = vec4(foreground.rgb * scales.y, 1.0);
    out_gather = vec4(mix(background.rgb * scales.x, foreground.rgb * scales.y, cover), cover);
    probe_scale(0, scales.x * (1.0 - cover));
    probe_scale(1, scales.y * cover);
}

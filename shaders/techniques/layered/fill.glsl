// Blurred foreground is see-through inside its outline too, where the frame does not say what lies behind it. This is
// the pull step of push-pull hole filling.
#include "buffers.glsl"

const ivec2 TAPS[13] = ivec2[](ivec2(0), ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1), ivec2(1), ivec2(-1), ivec2(1, -1),
                               ivec2(-1, 1), ivec2(2, 0), ivec2(-2, 0), ivec2(0, 2), ivec2(0, -2));

const float WHOLE = 0.998;    // a texel's cover, less what half floats may have lost
const float TRUSTED = 0.017;  // with less weight than this, the neighbours give way to the coarser guess

// The share of the texel that foreground hides.
float hidden_share() { return sat((WHOLE - here(in_uncovered).a) / WHOLE); }

const int KNOWN = 0;  // nothing hides the texel
int choose_case() { return int(hidden_share() > 0.0); }

vec3 coarser_guess() { return textureLod(in_coarser, coarser_uv(in_coarser, gl_FragCoord.xy), 0.0).rgb; }

// The picture without its foreground. Deep in a hole, `last_resort` is all there is.
vec4 filled(vec3 last_resort) {
    vec4 own = here(in_uncovered), sum = vec4(0.0);
    if (CASE == KNOWN) return own / own.a;
    for (int i = 0; i < TAPS.length(); ++i) {
        vec4 tap = fetch_clamped(in_uncovered, ivec2(gl_FragCoord.xy) + TAPS[i]);
        // A steep fall lets the nearest known texels decide, which carries edges on into the hole.
        // Texels that are mostly hidden count for little, since the rest of them is often the foreground itself.
        float distance_squared = dot(vec2(TAPS[i]), vec2(TAPS[i])) + 0.25;
        sum += tap * (tap.a * tap.a / (distance_squared * distance_squared));
    }
    return over(own, over(sum / max(sum.a, TRUSTED), vec4(last_resort, 1.0)));
}

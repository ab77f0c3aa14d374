// Blurred foreground is see-through inside its outline too, where the frame does not say what lies behind it.
#include "layers.glsl"

const int REACH = 2;  // texels

void main() {
    vec4 own = here(in_uncovered), foreground = here(in_foreground);
    vec4 sum = vec4(0.0);
    // Nothing to guess where the texel is known, or where opaque foreground will cover the guess.
    int rows = own.a < 0.998 && foreground.a < 0.998 ? REACH : -1;
    for (int y = -rows; y <= rows; ++y) {
        for (int x = -REACH; x <= REACH; ++x) {
            vec4 tap = fetch_clamped(in_uncovered, ivec2(gl_FragCoord.xy) + ivec2(x, y));
            // A steep fall lets the nearest known texels decide, which carries edges on into the hole.
            // Texels that are mostly hidden count for little, since the rest of them is often the foreground itself.
            float distance_squared = float(x * x + y * y) + 0.25;
            sum += tap * tap.a * tap.a / (distance_squared * distance_squared);
        }
    }

    // Deep in a hole, the coarser level's guess is all there is; at the coarsest, the foreground's own colour.
    vec3 coarser = repeat_index > 0 ? textureLod(in_coarser, coarser_uv(in_coarser, gl_FragCoord.xy), 0.0).rgb
                                    : foreground.rgb / max(foreground.a, 1e-4);
    out_filled = over(own, over(sum / max(sum.a, 0.05), vec4(coarser, 1.0)));
}

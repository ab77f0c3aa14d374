// The gather once more, at full size, for layers -1, 0 and 1. Their discs fit in 3×3 pixels.
#include "layers.glsl"

const vec3 LAYERS = vec3(-1.0, 0.0, 1.0);

void main() {
    vec4 own = here(in_sorted);
    // Three taps with this much weight on each outer one spread light as far as layer 1's disc: its variance is r²/4.
    vec2 outer = min(FIRST_RADIUS_PX * FIRST_RADIUS_PX / 8.0 / vec2(lens_squeeze * lens_squeeze, 1.0), 1.0 / 3.0);
    vec2 middle = 1.0 - 2.0 * outer;
    // The sharp layer asks its neighbours only where it is hidden.
    float hidden = sat(-own.a);
    float borrow = hidden * hidden * hidden;

    mat3x4 colors = mat3x4(0.0);
    vec3 in_view = vec3(0.0);
    // A loop of no turns skips work even on processors that run both sides of a branch.
    int rows = texelFetch(in_in_focus, ivec2(gl_FragCoord.xy) / 8, 0).r > 0.0 ? 1 : -1;
    for (int y = -rows; y <= rows; ++y) {
        for (int x = -1; x <= 1; ++x) {
            vec4 tap = fetch_clamped(in_sorted, ivec2(gl_FragCoord.xy) + ivec2(x, y));
            float blurred = (x == 0 ? middle.x : outer.x) * (y == 0 ? middle.y : outer.y);
            vec3 disc = vec3(blurred, x == 0 && y == 0 ? 1.0 : borrow * blurred, blurred);
            colors += outerProduct(vec4(tap.rgb, 1.0), disc * max(1.0 - abs(tap.a - LAYERS), 0.0));
            in_view += disc * sat(tap.a - LAYERS + 1.0);
        }
    }

    vec2 at = coarser_uv(in_behind, gl_FragCoord.xy);
    vec4 in_front = textureLod(in_in_front, at, 0.0), focus = vec4(0.0);
    for (int layer = 0; layer < 3; ++layer) {
        float clear = (1.0 - in_front.a) * (1.0 - focus.a);
        focus = over(focus, colors[layer] * continuing_weight(in_view[layer], clear));
    }
    out_focus = focus;
    out_result = vec4(min(over(in_front, over(focus, textureLod(in_behind, at, 0.0))).rgb, BRIGHTEST), 1.0);
}

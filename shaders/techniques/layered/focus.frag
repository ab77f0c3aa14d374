// The gather once more, at full size, for layers -1, 0 and 1. Their discs fit in 3×3 pixels.
#include "common/lens.glsl"
#include "to_blur.glsl"

// Each vec3, and each column of `colors`, holds a value for each of them.
const vec3 LAYERS = vec3(-1.0, 0.0, 1.0);

const int NONE_SHARP = 0, SOME_SHARP = 1, ALL_SHARP = 2;
int choose_case() { return int(round(2.0 * texelFetch(in_in_focus, ivec2(gl_FragCoord.xy) / (2 * TILE), 0).r)); }

// `clear` is the share of the pixel that the foreground leaves.
vec4 blurred_focus(float clear) {
    // Three taps with this much weight on each outer one spread light as far as layer 1's disc: its variance is r²/4.
    vec2 outer = min(FIRST_RADIUS_PX * FIRST_RADIUS_PX / 8.0 / vec2(lens_squeeze * lens_squeeze, 1.0), 1.0 / 3.0);
    vec2 middle = 1.0 - 2.0 * outer;
    // The sharp layer asks its neighbours only where it is hidden.
    float hidden = sat(-surface_to_blur(ivec2(gl_FragCoord.xy), SOLID).layer);
    float borrow = hidden * hidden * hidden;

    mat3x4 colors = mat3x4(0.0);
    vec3 in_view = vec3(0.0);
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            float blurred = (x == 0 ? middle.x : outer.x) * (y == 0 ? middle.y : outer.y);
            vec3 disc = vec3(blurred, x == 0 && y == 0 ? 1.0 : borrow * blurred, blurred);
            float left = 1.0;  // of the pixel
            for (int which = SURFACES - 1; which >= 0; --which) {
                Surface surface = surface_to_blur(ivec2(gl_FragCoord.xy) + ivec2(x, y), which);
                // Blurred glass in front hides nothing: the solid surface behind it is known in full.
                float cover = which == SEE_THROUGH ? surface.cover * sat(surface.layer + 2.0) : left;
                left -= cover;
                colors += outerProduct(vec4(surface.color, 1.0), cover * disc * max(1.0 - abs(surface.layer - LAYERS), 0.0));
                in_view += cover * disc * sat(surface.layer - LAYERS + 1.0);
            }
        }
    }
    vec4 focus = vec4(0.0);
    for (int layer = 0; layer < 3; ++layer)
        focus = over(focus, colors[layer] * continuing_weight(in_view[layer], clear * (1.0 - focus.a)));
    return focus;
}

vec4 with_layer(Surface surface) { return vec4(surface.color, surface.layer); }

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Surface solid = surface_to_blur(pixel, SOLID), see_through = surface_to_blur(pixel, SEE_THROUGH);
    if (SURFACES == 1) see_through.cover = 0.0;
    vec2 at = coarser_uv(in_behind, gl_FragCoord.xy - view_jitter_px());
    vec4 in_front = textureLod(in_foreground, at, 0.0), focus = vec4(0.0);
    if (CASE == SOME_SHARP) focus = blurred_focus(1.0 - in_front.a);
    if (CASE == ALL_SHARP) focus = vec4(SURFACES == 1 ? solid.color : here(in_color).rgb, 1.0);

    vec3 color = over(in_front, CASE == ALL_SHARP ? focus : over(focus, textureLod(in_behind, at, 0.0))).rgb;
    color = finish_view(color, grid_at(in_barrel, uv).g, min(fetch_clamped(in_bokeh, pixel), BRIGHTEST), sat(1.0 - in_front.a), solid, see_through);
    out_result = vec4(min(color, BRIGHTEST), 1.0);

    out_focus = focus;
    out_in_front = in_front;
    out_sorted = with_layer(surface_at(pixel, SOLID));
    out_veil = SURFACES == 2 ? with_layer(surface_at(pixel, SEE_THROUGH)) : vec4(0.0);
}

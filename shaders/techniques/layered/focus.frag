// The gather once more, at full size, for layers -1, 0 and 1. Their discs fit in 3×3 pixels.
#include "common/lens.glsl"
#include "narrowed.glsl"

const vec3 LAYERS = vec3(-1.0, 0.0, 1.0);

const int NONE_SHARP = 0, SOME_SHARP = 1, ALL_SHARP = 2;
int choose_case() { return int(round(2.0 * texelFetch(in_in_focus, ivec2(gl_FragCoord.xy) / 8, 0).r)); }

// In one of several views, even the background may be in these three layers, and would cover the discs of far lights.
// So sprites are added on top: far ones less where there is foreground, or the whole aperture leaves the pixel sharp.
vec3 sprites_of_a_part(float clear) {
    float sharp = layer_of(draw_radius * radius_px_of(1.0)), blurred = layer_of(draw_radius * radius_px_of(2.0));
    for (int which = 0; which < SURFACES; ++which) {
        Surface surface = surface_to_blur(ivec2(gl_FragCoord.xy), which);
        float covers = sat((blurred - surface.pixel.a) / (blurred - sharp)) * sat(surface.pixel.a + 2.0);
        clear *= 1.0 - covers * (which == 0 ? 1.0 : surface.cover);
    }
    vec4 bokeh = min(here(in_bokeh), BRIGHTEST);
    return bokeh.rgb * mix(clear, 1.0, sat(bokeh.a / max(brightness(bokeh.rgb), 1e-9)));
}

// `clear` is the share of the pixel that the foreground leaves.
vec4 blurred_focus(float clear) {
    // Three taps with this much weight on each outer one spread light as far as layer 1's disc: its variance is r²/4.
    vec2 outer = min(FIRST_RADIUS_PX * FIRST_RADIUS_PX / 8.0 / vec2(lens_squeeze * lens_squeeze, 1.0), 1.0 / 3.0);
    vec2 middle = 1.0 - 2.0 * outer;
    // The sharp layer asks its neighbours only where it is hidden.
    float hidden = sat(-surface_to_blur(ivec2(gl_FragCoord.xy), 0).pixel.a);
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
                vec4 tap = surface.pixel;
                // A blurred veil in front hides nothing: the solid surface behind it is known in full.
                float cover = which == 1 ? surface.cover * sat(tap.a + 2.0) : left;
                left -= cover;
                colors += outerProduct(vec4(tap.rgb, 1.0), cover * disc * max(1.0 - abs(tap.a - LAYERS), 0.0));
                in_view += cover * disc * sat(tap.a - LAYERS + 1.0);
            }
        }
    }
    vec4 focus = vec4(0.0);
    for (int layer = 0; layer < 3; ++layer)
        focus = over(focus, colors[layer] * continuing_weight(in_view[layer], clear * (1.0 - focus.a)));
    return focus;
}

void main() {
    // A view's jitter is for its sharp edges. What is blurred goes back to its true place.
    vec2 at = coarser_uv(in_behind, gl_FragCoord.xy - (FRAME_IS_PART ? frame_jitter_px : vec2(0.0)));
    vec4 in_front = textureLod(in_foreground, at, 0.0), focus = vec4(0.0);
    if (CASE == SOME_SHARP) focus = blurred_focus(1.0 - in_front.a);
    if (CASE == ALL_SHARP) focus = vec4((FRAME_IS_PART && SURFACES == 1 ? here(in_narrowed) : here(in_color)).rgb, 1.0);

    vec3 color = over(in_front, CASE == ALL_SHARP ? focus : over(focus, textureLod(in_behind, at, 0.0))).rgb;
    if (FRAME_IS_PART && LENS_HAS_CAT_EYE) color *= grid_at(in_barrel, uv).g;
    if (FRAME_IS_PART && u_sprites) color += sprites_of_a_part(sat(1.0 - in_front.a));
    out_result = vec4(min(color, BRIGHTEST), 1.0);

    out_focus = focus;
    out_in_front = in_front;
    out_sorted = surface_at(ivec2(gl_FragCoord.xy), 0).pixel;
    out_veil = SURFACES == 2 ? surface_at(ivec2(gl_FragCoord.xy), 1).pixel : vec4(0.0);
}

// All that serves only multiview and high quality, which run the passes on each of several views and take the mean.
// A view looks through one part of the aperture, and is blurred by that part alone. With one view FRAME_IS_PART is false,
// and everything here gives back what it was given, or a constant. So a first reading, or a port, can skip this file.
#include "common/draws.glsl"
#include "layers.glsl"

// Several views are there to get the rims of highlights right. Their sprites are drawn at full size, taken out of the
// picture by narrow.frag, and added last.
const bool SPRITES_ARE_HALF_SIZE = !FRAME_IS_PART;

// A view blurs by a small disc. Which views count gives the mean the shape of a mask or a cat's eye.
const bool GATHER_HAS_LENS_SHAPE = !FRAME_IS_PART;

// A light gets no sprite if its disc would be fainter than this, against its surround. Several views leave more to the
// gather, since together they give a faint disc its shape.
const float FAINTEST_DISC = FRAME_IS_PART ? 0.08 : 0.06;

// A view has no buffer with both of a pixel's surfaces, less the light of sprites, that a sharp pixel could copy.
bool can_copy_sharp_pixels(int surfaces) { return !FRAME_IS_PART || surfaces == 1; }

// The whole aperture's blur at infinity. In a view, lens_blur_px is only that of its part.
float whole_blur_px() { return lens_blur_px / (FRAME_IS_PART ? draw_radius : 1.0); }

// A view is moved a little within the pixel, for its sharp edges. What is blurred goes back to its true place.
vec2 view_jitter_px() { return FRAME_IS_PART ? frame_jitter_px : vec2(0.0); }

// Each view has the cells in another place, or their mean would show the grid.
ivec2 cell_shift() {
    const vec2 R2_STEP = vec2(0.7549, 0.5698);  // its multiples spread evenly over a square
    return ivec2(FRAME_IS_PART ? u_cell_px * fract(float(draw_index) * R2_STEP) : vec2(0.0));
}

// The surface as it is to be blurred. `narrowed` is what narrow.frag has made of it.
Surface in_this_view(Surface surface, vec4 narrowed) {
    if (FRAME_IS_PART) return Surface(narrowed.rgb, narrowed.a, surface.cover, surface.to_sprite);
    return surface;
}

// Each view lights its own part of a disc, so that what hides the light from a view cuts the disc.
float lit_by_this_view(sampler2D aperture_part, vec2 on_aperture) {
    return FRAME_IS_PART ? textureLod(aperture_part, 0.5 * on_aperture + 0.5, 0.0).r / draw_weight : 1.0;
}

// How much of a narrowed surface the whole aperture leaves sharp.
float stays_sharp(Surface surface) {
    float sharp = layer_of(draw_radius * radius_px_of(1.0)), blurred = layer_of(draw_radius * radius_px_of(2.0));
    return sat((blurred - surface.layer) / (blurred - sharp)) * sat(surface.layer + 2.0);
}

// In a view even the background may be in the three sharpest layers, and would cover the discs of far lights. So sprites
// are added on top: far ones less behind foreground, which leaves `clear` of the pixel, and behind what stays sharp.
vec3 finish_view(vec3 color, float barrel_weight, vec4 bokeh, float clear, Surface solid, Surface see_through) {
    if (!FRAME_IS_PART) return color;
    clear *= (1.0 - stays_sharp(solid)) * (1.0 - stays_sharp(see_through) * see_through.cover);
    if (LENS_HAS_CAT_EYE) color *= barrel_weight;
    return u_sprites ? color + bokeh.rgb * mix(clear, 1.0, near_share_of(bokeh)) : color;
}

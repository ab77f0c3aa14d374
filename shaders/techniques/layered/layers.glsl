// Depth is cut into layers by blur radius. Layer 0 is sharp, layer 1 blurs by 1.5 px, and from there on four layers
// roughly double the radius. A surface between two layers is shared between them, so nothing jumps as focus moves.
//
// Layers -1, 0 and 1 are blurred at full size, level 0. Every further four are blurred at the next level, which is half
// as wide and high as the one before. So every disc is a few texels wide, however large it is on screen.
#include "common/draws.glsl"
#include "common/math.glsl"
#include "common/texels.glsl"

const float FIRST_RADIUS_PX = 1.5;
const int TILE = 4;  // texels
const float BRIGHTEST = 65000.0;  // half floats end at 65504

// Up to layer 1 the share goes with the radius squared, as the variance of a blend of two blurs does.
float layer_of(float radius_px) {
    float ratio = radius_px * (1.0 / FIRST_RADIUS_PX);
    return ratio < 1.0 ? ratio * ratio : 1.0 + 4.0 * log2(1.0 + (radius_px - FIRST_RADIUS_PX) * (1.0 / u_spacing_px));
}

// Of the whole aperture, even in one of several views. Negative in front of the focus. `pixel` matters only with tilt.
float coc_at(float z, vec2 pixel) {
    float tilted = LENS_IS_TILTED ? dot(doflab_tilt, pixel / frame_size - 0.5) : 0.0;
    float coc = lens_blur_px / (FRAME_IS_PART ? draw_radius : 1.0) * (1.0 - lens_focus / z - tilted);
    return clamp(coc, -u_largest_px, u_largest_px);
}

float signed_layer(float coc_px) { return sign(coc_px) * layer_of(abs(coc_px)); }

// From layer 1 on.
vec4 radius_px_of(vec4 layers) { return FIRST_RADIUS_PX + u_spacing_px * (exp2(0.25 * (layers - 1.0)) - 1.0); }
float radius_px_of(float layer) { return radius_px_of(vec4(layer)).x; }

float first_layer(int level) { return float(4 * level - 2); }

// The radii of the discs that blur a level's four layers, in its texels. Shrinking the picture, enlarging it again and
// the discs' soft rims blur as well, by as much as a disc of radius² 1.4 does.
vec4 disc_radii(int level) {
    vec4 radii = radius_px_of(first_layer(level) + vec4(0.0, 1.0, 2.0, 3.0)) / exp2(float(level));
    return sqrt(max(radii * radii - 1.4, 0.33));
}

// Dividing a layer's blur by the part of its disc that is in view, not by all of it, continues the layer behind whatever
// hides it. That guess must fade as the part shrinks, or the last trace of a surface would stay opaque and then vanish
// at once. `clear` is how much the layers in front let through; on an unbroken surface it is about `in_view`.
float continuing_weight(float in_view, float clear) { return 1.0 / max(in_view, max(0.85 * clear, 1e-3)); }

float brightness(vec3 color) { return dot(color, vec3(1.0 / 3.0)); }

// Both colours are premultiplied by their alpha.
vec4 over(vec4 front, vec4 back) { return front + (1.0 - front.a) * back; }

// Where this pixel lies in a buffer of the next level. Sizes round up, so that a texel is always exactly four finer ones.
vec2 coarser_uv(sampler2D coarser, vec2 pixel) { return 0.5 * pixel * texel_size(coarser); }

// One of several views has full-size sprites, which the last pass adds.
vec4 half_size_sprites(sampler2D bokeh) { return u_sprites && !FRAME_IS_PART ? min(here(bokeh), BRIGHTEST) : vec4(0.0); }

// The sprites' alpha is the brightness of those in front of the focus.
vec3 near_sprites(vec4 bokeh) { return bokeh.rgb * sat(bokeh.a / max(brightness(bokeh.rgb), 1e-9)); }

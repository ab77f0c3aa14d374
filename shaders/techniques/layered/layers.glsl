// Depth is cut into layers by blur radius. Layer 0 is sharp, layer 1 blurs by 1.5 px, and from there on four layers
// roughly double the radius. A surface between two layers is shared between them, so nothing jumps as focus moves.
//
// Layers -1, 0 and 1 are blurred at full size, level 0. Every further four are blurred at the next level, which is half
// as wide and high as the one before. So every disc is a few texels wide, however large it is on screen.
// docs/layered.md derives all of this.
#include "common/math.glsl"

const float FIRST_RADIUS_PX = 1.5;
const float LAYERS_PER_LEVEL = 4.0;  // one for each part of a vec4
const float BRIGHTEST = 65000.0;     // half floats end at 65504

// What a pixel shows at one depth.
struct Surface {
    vec3 color;
    float layer;      // negative in front of the focus
    float cover;      // the share of the pixel in which it shows
    float to_sprite;  // the share of its light that a sprite would carry
};

// Up to layer 1 the share goes with the radius squared, as the variance of a blend of two blurs does.
float layer_of(float radius_px) {
    float ratio = radius_px * (1.0 / FIRST_RADIUS_PX);
    return ratio < 1.0 ? ratio * ratio : 1.0 + LAYERS_PER_LEVEL * log2(1.0 + (radius_px - FIRST_RADIUS_PX) * (1.0 / u_spacing_px));
}

float signed_layer(float coc_px) { return sign(coc_px) * layer_of(abs(coc_px)); }

// The reverse, from layer 1 on.
vec4 radius_px_of(vec4 layers) { return FIRST_RADIUS_PX + u_spacing_px * (exp2((layers - 1.0) / LAYERS_PER_LEVEL) - 1.0); }
float radius_px_of(float layer) { return radius_px_of(vec4(layer)).x; }

// Level 1 has layers 2 to 5, level 2 has 6 to 9, and so on.
float first_layer(int level) { return LAYERS_PER_LEVEL * float(level - 1) + 2.0; }

// The radii of the discs that blur a level's four layers, in its texels.
vec4 disc_radii(int level) {
    // Shrinking the picture, enlarging it again and the discs' soft rims blur too, as a disc of this radius squared does.
    const float RESAMPLING_BLUR = 1.4;
    const float LEAST_SQUARED = 0.33;  // a disc of one texel's area
    vec4 radii = radius_px_of(first_layer(level) + vec4(0.0, 1.0, 2.0, 3.0)) / exp2(float(level));
    return sqrt(max(radii * radii - RESAMPLING_BLUR, LEAST_SQUARED));
}

// Dividing a layer's blur by the part of its disc that is in view, not by all of it, continues the layer behind whatever
// hides it. That guess must fade as the part shrinks, or the last trace of a surface would stay opaque and then vanish
// at once. `clear` is how much the layers in front let through; on an unbroken surface it is about `in_view`.
float continuing_weight(float in_view, float clear) {
    const float FADES_BELOW = 0.85;  // of `clear`
    return 1.0 / max(in_view, max(FADES_BELOW * clear, 1e-3));
}

float brightness(vec3 color) { return dot(color, vec3(1.0 / 3.0)); }

// Of the light in a texel of the sprites, whose alpha is the brightness of those in front of the focus.
float near_share_of(vec4 bokeh) { return sat(bokeh.a / max(brightness(bokeh.rgb), 1e-9)); }

// Both colours are premultiplied by their alpha.
vec4 over(vec4 front, vec4 back) { return front + (1.0 - front.a) * back; }

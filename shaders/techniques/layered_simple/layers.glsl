// A layer is all that the lens blurs by about the same radius. Layer 0 is sharp. Layers 1, 2, 3 and so on lie behind the
// focus, and -1, -2, -3 in front of it. The passes Slice and Blur run once for each pair, whose number is `level`.
#include "common/math.glsl"
#include "common/texels.glsl"

// It sets how far apart the layers are. No disc's radius is more than this many texels of its own layer.
const float WIDEST_DISC = 6.0;

// Layers lie farther apart as their blur grows, since the eye sees only the ratio of two radii.
float radius_px_of(int layer) { return WIDEST_DISC * (exp2(float(layer) / float(u_density)) - 1.0); }

// The reverse. A depth mostly falls between two layers: at 2.3, it belongs 70 % to layer 2 and 30 % to layer 3.
float layer_at(float z) {
    float coc = clamp(lens_coc_px(z), -u_max_radius, u_max_radius);
    return sign(coc) * float(u_density) * log2(1.0 + abs(coc) / WIDEST_DISC);
}

// How much of a pixel belongs to a layer.
float share_in(int layer, float pixels_layer) { return sat(1.0 - abs(pixels_layer - float(layer))); }

// How much of a pixel leaves a layer in view. What lies in front of the layer hides it.
float in_view_of(int layer, float pixels_layer) { return sat(1.0 + pixels_layer - float(layer)); }

// A wide blur keeps no detail, so it needs few texels. This is the width of one, in pixels: 2, then 4, then 8.
int texel_px_of(int layer) { return 1 << ((layer + u_density - 1) / u_density); }

// Reads a buffer that has the size of `layer`, at a place that is given in full-size pixels.
vec4 read_layer(sampler2D source, int layer, vec2 pixel) {
    return textureLod(source, pixel / float(texel_px_of(layer)) * texel_size(source), 0.0);
}

// Lays one picture over another. Both colours are premultiplied: they have been multiplied by their alpha already.
vec4 over(vec4 front, vec4 back) { return front + (1.0 - front.a) * back; }

// A pixel holds a solid surface, and may hold a see-through one before it. One that lets half the light through is
// treated as if it covered half the pixel. From there on, it is like any edge.
#include "layers.glsl"

const int SURFACES = FRAME_IS_TRANSPARENT && u_transparent ? 2 : 1;

struct Surface {
    vec4 pixel;       // its own colour, and its layer
    float cover;      // the share of the pixel in which it shows
    float to_sprite;  // the share of its light that a sprite would carry
};

// `which` is 0 for the solid one.
Surface surface_at(ivec2 texel, int which) {
    vec4 solid = fetch_clamped(in_sorted, texel);
    if (SURFACES == 1) return Surface(solid, 1.0, 1.0);
    vec4 veil = fetch_clamped(in_veil, texel);
    float alpha = fetch_clamped(in_transparent, texel).a;
    // A far light's sprite is dimmed later by all but far layers, when they are laid over it.
    float dims_now = solid.a > 0.0 ? sat(veil.a - 1.0) : 1.0;
    return which == 0 ? Surface(solid, 1.0 - alpha, 1.0 - alpha * dims_now) : Surface(veil, alpha, alpha);
}

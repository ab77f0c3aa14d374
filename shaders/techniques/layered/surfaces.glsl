// A pixel holds a solid surface, and may hold a see-through one before it. One that lets half the light through is
// treated as if it covered half the pixel. From there on, it is like any edge.
//
// Layers are worked out from depth wherever they are needed. That costs less than a full-size buffer of them would.
#include "common/transparent.glsl"
#include "layers.glsl"

const int SURFACES = FRAME_IS_TRANSPARENT && u_transparent ? 2 : 1;

struct Surface {
    vec4 pixel;       // its own colour, and its layer
    float cover;      // the share of the pixel in which it shows
    float to_sprite;  // the share of its light that a sprite would carry
};

// `which` is 0 for the solid one, whose depth is z.
Surface surface_at(ivec2 texel, float z, int which) {
    vec2 pixel = vec2(texel) + 0.5;
    float layer = signed_layer(coc_at(z, pixel));
    if (SURFACES == 1) return Surface(vec4(fetch_clamped(in_color, texel).rgb, layer), 1.0, 1.0);

    vec4 veil = fetch_clamped(in_transparent, texel);
    float veil_layer = signed_layer(coc_at(min(fetch_clamped(in_transparent_depth, texel).r, z), pixel));
    if (which == 1) return Surface(vec4(transparent_color(veil), veil_layer), veil.a, veil.a);
    // A far light's sprite is dimmed later by all but far layers, when they are laid over it.
    float dims_now = layer > 0.0 ? sat(veil_layer - 1.0) : 1.0;
    return Surface(vec4(opaque_color(fetch_clamped(in_opaque, texel), veil), layer), 1.0 - veil.a, 1.0 - veil.a * dims_now);
}

Surface surface_at(ivec2 texel, int which) { return surface_at(texel, fetch_clamped(in_depth, texel).r, which); }

// Those of the 2×2 pixels from `corner`, in rows, with one read.
vec4 block_depths(ivec2 corner) { return textureGather(in_depth, vec2(corner + 1) / frame_size).wzxy; }

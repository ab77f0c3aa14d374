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

// `which` is 0 for the solid one, whose depth is z. `color` has both, and `veil` is the see-through one.
Surface surface_of(vec4 color, vec4 opaque, vec4 veil, float z, float veil_z, vec2 pixel, int which) {
    float layer = signed_layer(coc_at(z, pixel));
    if (SURFACES == 1) return Surface(vec4(color.rgb, layer), 1.0, 1.0);

    float veil_layer = signed_layer(coc_at(min(veil_z, z), pixel));
    if (which == 1) return Surface(vec4(transparent_color(veil), veil_layer), veil.a, veil.a);
    // A far light's sprite is dimmed later by all but far layers, when they are laid over it.
    float dims_now = layer > 0.0 ? sat(veil_layer - 1.0) : 1.0;
    return Surface(vec4(opaque_color(opaque, veil), layer), 1.0 - veil.a, 1.0 - veil.a * dims_now);
}

Surface surface_at(ivec2 texel, float z, int which) {
    return surface_of(fetch_clamped(in_color, texel), fetch_clamped(in_opaque, texel), fetch_clamped(in_transparent, texel), z,
                      fetch_clamped(in_transparent_depth, texel).r, vec2(texel) + 0.5, which);
}

Surface surface_at(ivec2 texel, int which) { return surface_at(texel, fetch_clamped(in_depth, texel).r, which); }

// Those of the 2×2 pixels from `corner`, in rows, with one read.
vec4 block_depths(ivec2 corner) { return textureGather(in_depth, vec2(corner + 1) / frame_size).wzxy; }

// The mean of those four, as one surface at the depth of the nearest: a light is nearer than what is seen round it.
Surface block_at(ivec2 corner, int which) {
    vec2 at = vec2(corner + 1) / frame_size;
    vec4 z = block_depths(corner), veil_z = textureGather(in_transparent_depth, at);
    return surface_of(textureLod(in_color, at, 0.0), textureLod(in_opaque, at, 0.0), textureLod(in_transparent, at, 0.0),
                      min(min(z.x, z.y), min(z.z, z.w)), min(min(veil_z.x, veil_z.y), min(veil_z.z, veil_z.w)), vec2(corner + 1), which);
}

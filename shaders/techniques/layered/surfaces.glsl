// Reads a pixel's surfaces from the frame. A see-through one that lets half the light through is treated as if it
// covered half the pixel. From there on, it is like any edge.
//
// Layers are worked out from depth wherever they are needed. That costs less than a full-size buffer of them would.
#include "buffers.glsl"
#include "common/transparent.glsl"

// A pixel has a solid surface, and may have a see-through one before it.
const int SOLID = 0, SEE_THROUGH = 1;
const int SURFACES = FRAME_IS_TRANSPARENT && u_transparent ? 2 : 1;

// `which` is SOLID or SEE_THROUGH. `color` has both of them.
Surface surface_of(vec4 color, vec4 opaque, vec4 transparent, float z, float transparent_z, vec2 pixel, int which) {
    float layer = signed_layer(coc_at(z, pixel));
    if (SURFACES == 1) return Surface(color.rgb, layer, 1.0, 1.0);

    float transparent_layer = signed_layer(coc_at(min(transparent_z, z), pixel));
    if (which == SEE_THROUGH) return Surface(transparent_color(transparent), transparent_layer, transparent.a, transparent.a);
    // A far light's sprite is dimmed later by all but far layers, when they are laid over it.
    float dims_now = layer > 0.0 ? sat(transparent_layer - 1.0) : 1.0;
    return Surface(opaque_color(opaque, transparent), layer, 1.0 - transparent.a, 1.0 - transparent.a * dims_now);
}

Surface surface_at(ivec2 texel, float z, int which) {
    return surface_of(fetch_clamped(in_color, texel), fetch_clamped(in_opaque, texel), fetch_clamped(in_transparent, texel), z,
                      fetch_clamped(in_transparent_depth, texel).r, vec2(texel) + 0.5, which);
}

Surface surface_at(ivec2 texel, int which) { return surface_at(texel, fetch_clamped(in_depth, texel).r, which); }

// Those of the 2×2 pixels from `corner`, with one read. The swizzle puts textureGather's four into rows.
vec4 block_depths(ivec2 corner) { return textureGather(in_depth, vec2(corner + 1) / frame_size).wzxy; }

float least(vec4 values) { return min(min(values.x, values.y), min(values.z, values.w)); }

// The mean of those four, as one surface at the depth of the nearest: a light is nearer than what is seen round it.
Surface block_at(ivec2 corner, int which) {
    vec2 at = vec2(corner + 1) / frame_size;
    return surface_of(textureLod(in_color, at, 0.0), textureLod(in_opaque, at, 0.0), textureLod(in_transparent, at, 0.0),
                      least(block_depths(corner)), least(textureGather(in_transparent_depth, at)), vec2(corner + 1), which);
}

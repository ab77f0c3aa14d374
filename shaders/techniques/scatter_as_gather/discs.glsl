// Radii are in half-size texels.
#include "common/math.glsl"
#include "common/texels.glsl"

float radius_at(float z) { return 0.5 * min(u_scale * abs(lens_coc_px(z)), u_radius); }

// A point spread over a disc is fainter by the disc's area. No disc is smaller than a texel.
float opacity(float radius) { return u_area_weights ? 1.0 / (PI * max(radius * radius, 0.5)) : 1.0; }

// The widest blur and the least depth of this pixel's tile.
vec2 own_tile(sampler2D tiles) { return fetch_clamped(tiles, ivec2(uv * max(floor(0.5 * frame_size), 1.0) / u_tile)).rg; }

vec2 merge_tiles(vec2 a, vec2 b) { return vec2(max(a.x, b.x), min(a.y, b.y)); }

// 1 for one depth, and 0 for two that are a layer apart.
float alike(float z, float other_z) { return sat(1.0 - abs(z - other_z) / u_layer_depth); }

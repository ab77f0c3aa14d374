// Small reads round a pixel.

// The texel under this pixel, of a buffer as large as the target. Cheaper than a filtered read.
vec4 here(sampler2D source) { return texelFetch(source, ivec2(gl_FragCoord.xy), 0); }

vec4 fetch_clamped(sampler2D source, ivec2 texel) {
    return texelFetch(source, clamp(texel, ivec2(0), textureSize(source, 0) - 1), 0);
}

vec2 texel_size(sampler2D source) { return 1.0 / vec2(textureSize(source, 0)); }

// A block is the 2×2 full-size texels round a half-size pixel's centre. This is its bottom left one.
// Going by uv, not by doubling the pixel's index, keeps odd sizes aligned.
ivec2 block_origin() { return ivec2(floor(uv * frame_size - 0.5)); }

vec4 block_texel(sampler2D full_size, int corner) {
    return fetch_clamped(full_size, block_origin() + ivec2(corner & 1, corner >> 1));
}

// The first channel of all four.
vec4 block_values(sampler2D full_size) {
    return vec4(block_texel(full_size, 0).r, block_texel(full_size, 1).r, block_texel(full_size, 2).r,
                block_texel(full_size, 3).r);
}

// The value farthest from zero. The mean of a near and a far CoC would claim that an edge between them is in focus.
float extreme(vec4 values) {
    float low = min(min(values.x, values.y), min(values.z, values.w));
    float high = max(max(values.x, values.y), max(values.z, values.w));
    return high >= -low ? high : low;
}

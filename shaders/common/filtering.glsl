// Bilinear reads, for devices that cannot filter 32-bit floats: there a read gives the nearest texel. A pass that reads
// such a buffer calls these in place of GLSL's own. Those with no level read the first.

vec4 doflab_textureLod(sampler2D source, vec2 at, float level) {
    vec2 size = vec2(textureSize(source, 0));
    vec2 texel = at * size - 0.5;
    vec2 share = texel - floor(texel);
    vec2 low = (floor(texel) + 0.5) / size;
    vec2 high = (floor(texel) + 1.5) / size;
    vec4 below = mix(textureLod(source, low, level), textureLod(source, vec2(high.x, low.y), level), share.x);
    vec4 above = mix(textureLod(source, vec2(low.x, high.y), level), textureLod(source, high, level), share.x);
    return mix(below, above, share.y);
}

vec4 doflab_textureLodOffset(sampler2D source, vec2 at, float level, ivec2 offset) {
    return doflab_textureLod(source, at + vec2(offset) / vec2(textureSize(source, 0)), level);
}

vec4 doflab_texture(sampler2D source, vec2 at) { return doflab_textureLod(source, at, 0.0); }
vec4 doflab_texture(sampler2D source, vec2 at, float bias) { return doflab_textureLod(source, at, bias); }
vec4 doflab_textureGrad(sampler2D source, vec2 at, vec2 across, vec2 up) { return doflab_textureLod(source, at, 0.0); }
vec4 doflab_textureOffset(sampler2D source, vec2 at, ivec2 offset) {
    return doflab_textureLodOffset(source, at, 0.0, offset);
}
vec4 doflab_textureOffset(sampler2D source, vec2 at, ivec2 offset, float bias) {
    return doflab_textureLodOffset(source, at, bias, offset);
}

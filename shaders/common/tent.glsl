#include "common/texels.glsl"

vec4 tent_tap(sampler2D source, vec2 offset_texels) {
    vec2 at = uv + offset_texels * texel_size(source);
    vec4 value = texture(source, at);
    probe_tap(0, at, value.rgb, 0.25);
    return value;
}

// The mean of four bilinear reads at (±reach, ±reach) texels. At a reach of ½, each read is itself the mean of four
// texels, and together they make the 3×3 filter 1 2 1 / 2 4 2 / 1 2 1 over 16.
vec4 tent(sampler2D source, float reach) {
    return 0.25 * (tent_tap(source, vec2(-reach, -reach)) + tent_tap(source, vec2(reach, -reach)) +
                   tent_tap(source, vec2(-reach, reach)) + tent_tap(source, vec2(reach, reach)));
}

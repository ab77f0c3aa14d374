// Lays the see-through surfaces over the solid ones.
#include "common/transparent.glsl"

layout(binding = 0) uniform sampler2D solid;
layout(binding = 1) uniform sampler2D transparent;
layout(binding = 2) uniform sampler2D weighted_depth;  // the sums of weight / z, and of weight
uniform float far_m;

layout(location = 0) out vec4 out_color;
layout(location = 1) out vec4 out_opaque;
layout(location = 2) out float out_transparent_depth;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 layer = texelFetch(transparent, pixel, 0);
    vec2 sums = texelFetch(weighted_depth, pixel, 0).rg;
    out_opaque = vec4(texelFetch(solid, pixel, 0).rgb * opaque_cover(layer), 1.0);
    out_color = out_opaque + vec4(layer.rgb, 0.0);
    out_transparent_depth = sums.x > 0.0 ? sums.y / sums.x : far_m;
}

// Undoes unstack.frag.
#include "common/transparent.glsl"

layout(binding = 0) uniform sampler2D solid;
layout(binding = 1) uniform sampler2D see_through;
layout(binding = 2) uniform sampler2D transparent;  // for its alpha

layout(location = 0) out vec4 out_color;
layout(location = 1) out vec4 out_opaque;
layout(location = 2) out vec4 out_transparent;

void main() {
    vec2 uv = gl_FragCoord.xy / vec2(textureSize(transparent, 0));
    vec4 layer = texelFetch(transparent, ivec2(gl_FragCoord.xy), 0);
    out_opaque = vec4(textureLod(solid, uv, 0.0).rgb * opaque_cover(layer), 1.0);
    out_transparent = vec4(textureLod(see_through, uv, 0.0).rgb, 1.0) * layer.a;
    out_color = out_opaque + vec4(out_transparent.rgb, 0.0);
}

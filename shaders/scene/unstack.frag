// Gives a frame's two layers their own colours, so that a pass such as fog can run on each at its own depth.
#include "common/transparent.glsl"

layout(binding = 0) uniform sampler2D opaque;
layout(binding = 1) uniform sampler2D transparent;

layout(location = 0) out vec4 out_solid;
layout(location = 1) out vec4 out_see_through;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 layer = texelFetch(transparent, pixel, 0);
    out_solid = vec4(opaque_color(texelFetch(opaque, pixel, 0), layer), 1.0);
    out_see_through = vec4(transparent_color(layer), 1.0);
}

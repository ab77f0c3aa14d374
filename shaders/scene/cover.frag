// What the see-through layer leaves of the solid surfaces, for multiplying by.
#include "common/transparent.glsl"

layout(binding = 0) uniform sampler2D transparent;
layout(location = 0) out vec4 out_cover;

void main() {
    out_cover = vec4(opaque_cover(texelFetch(transparent, ivec2(gl_FragCoord.xy), 0)));
}

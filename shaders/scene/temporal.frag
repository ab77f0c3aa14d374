// Temporal anti-aliasing for a moving view: blends this jittered draw with where each pixel was a frame ago.
#include "reproject.glsl"

in vec2 uv;
layout(binding = 0) uniform sampler2D current;
layout(binding = 2) uniform sampler2D history;
uniform float history_weight;

layout(location = 0) out vec4 out_color;
layout(location = 1) out vec2 out_motion;

vec4 neighbour(int dx, int dy) {
    return texelFetch(current, clamp(ivec2(gl_FragCoord.xy) + ivec2(dx, dy), ivec2(0), textureSize(current, 0) - 1), 0);
}

void main() {
    vec2 last_uv = last_uv_of(uv);
    out_motion = uv - last_uv;

    // History outside the range of the present neighbours shows something that is no longer there.
    vec4 here = neighbour(0, 0), a = neighbour(-1, 0), b = neighbour(1, 0), c = neighbour(0, -1), d = neighbour(0, 1);
    vec4 past = clamp(texture(history, last_uv), min(here, min(min(a, b), min(c, d))), max(here, max(max(a, b), max(c, d))));
    bool was_seen = last_uv == clamp(last_uv, 0.0, 1.0);
    out_color = mix(here, past, was_seen ? history_weight : 0.0);
}

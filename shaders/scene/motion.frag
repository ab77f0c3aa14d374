#include "reproject.glsl"

in vec2 uv;
layout(location = 0) out vec2 out_motion;

void main() {
    out_motion = uv - last_uv_of(uv);
}

// The whole sky as a small panorama, from which its light is worked out.
#include "sky.glsl"

in vec2 uv;
uniform float capture_width;
layout(location = 0) out vec4 out_color;

void main() {
    out_color = vec4(min(sky_radiance(equirect_direction(uv), 2.0 * PI / capture_width), 6e4), 1.0);
}

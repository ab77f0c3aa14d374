#include "sky.glsl"

in vec2 uv;
uniform mat3 ray_from_uv;
uniform float pixel_angle;
uniform float max_radiance;
uniform float far_m;

layout(location = 0) out vec4 out_color;
layout(location = 1) out float out_depth;

void main() {
    out_color = vec4(min(sky_radiance(normalize(ray_from_uv * vec3(uv, 1.0)), pixel_angle), max_radiance), 1.0);
    out_depth = far_m;
}

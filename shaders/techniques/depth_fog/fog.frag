#include "common/math.glsl"
#include "common/texels.glsl"

vec3 world_position(float z) {
    mat4 rays = camera_corner_rays;
    vec3 ray = mix(mix(rays[0], rays[1], uv.x), mix(rays[2], rays[3], uv.x), uv.y).xyz;
    return camera_position + z * ray;
}

float fog_at(float z, float height) {
    float span = u_end == u_start ? 1e-6 : u_end - u_start;
    if (u_mode == MODE_HEIGHT) return sat(u_density * (u_end - height) / span);
    if (u_mode == MODE_LINEAR) return sat(u_density * (z - u_start) / span);
    float thickness = u_density * max(z - u_start, 0.0) / span;
    return sat(1.0 - exp(u_mode == MODE_EXPONENTIAL ? -thickness : -thickness * thickness));
}

void main() {
    float z = here(in_depth).r;
    vec3 position = world_position(z);
    float fog = fog_at(z, position.y);
    out_world_position = vec4(position, 1.0);
    out_fog = fog;
    out_result = vec4(mix(here(in_color).rgb, u_color, fog), 1.0);
}

#include "common/math.glsl"

void main() {
    vec3 color = texture(in_color, uv).rgb;
    float z = texture(in_depth, uv).r;
    vec4 bottom = mix(camera_corner_rays[0], camera_corner_rays[1], uv.x);
    vec4 top = mix(camera_corner_rays[2], camera_corner_rays[3], uv.x);
    vec3 ray = mix(bottom, top, uv.y).xyz;
    float y = camera_position.y + z * ray.y;
    float fog = sat(u_density * (u_top - y) / (u_top - u_bottom));
    out_result = vec4(mix(color, u_color, fog), 1.0);
}

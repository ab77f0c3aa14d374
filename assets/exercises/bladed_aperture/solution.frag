#include "common/math.glsl"

// Inside the polygon means behind every one of its edges.
bool is_open(vec2 offset) {
    float blade_angle = 2.0 * PI / float(u_blades);
    float to_edge = u_radius * cos(0.5 * blade_angle);
    for (int k = 0; k < u_blades; ++k) {
        vec2 facing = direction(u_rotation + (float(k) + 0.5) * blade_angle);
        if (dot(offset, facing) > to_edge) return false;
    }
    return true;
}

void main() {
    vec4 sum = vec4(0.0);
    int reach = int(ceil(u_radius));
    for (int y = -reach; y <= reach; ++y) {
        for (int x = -reach; x <= reach; ++x) {
            vec2 at = uv + vec2(x, y) / frame_size;
            if (is_open(vec2(x, y)))
                sum += vec4(texture(in_color, at).rgb, 1.0);
        }
    }
    out_result = sum / sum.a;
}

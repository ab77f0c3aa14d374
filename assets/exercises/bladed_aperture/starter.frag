#include "common/math.glsl"

bool is_open(vec2 offset) {
    return length(offset) <= u_radius;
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

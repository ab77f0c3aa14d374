#include "common/math.glsl"

void main() {
    vec3 color = texture(in_color, uv).rgb;
    float z = texture(in_depth, uv).r;  // metres

    out_result = vec4(color, 1.0);
}

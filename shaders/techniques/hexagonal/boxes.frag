#include "line_blur.glsl"

void main() {
    vec3 left = both_ways(in_bar, 1, false), right = both_ways(in_bar, 2, false);
    out_overlap = vec4(min(left, right), 1.0);
    out_left_box = vec4(left, 1.0);
    out_right_box = vec4(right, 1.0);
}

#include "line_blur.glsl"

void main() {
    vec3 one = one_way(in_line, 1, 0, 1.0 / 3.0), two = 2.0 * one_way(in_two_lines, 2, 1, 2.0 / 3.0);
    out_hexagon = vec4((one + two) / 3.0, 1.0);

    // Only to look at: the picture never needs the last two apart.
    vec3 second = one_way(in_line, 2, 0, 0.0);
    out_rhombus_1 = vec4(one, 1.0);
    out_rhombus_2 = vec4(second, 1.0);
    out_rhombus_3 = vec4(max(two - second, 0.0), 1.0);
}

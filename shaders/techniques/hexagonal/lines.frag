#include "line_blur.glsl"

void main() {
    float coc = here(in_packed).a;
    vec3 first = one_way(in_packed, 0, 0, 1.0);
    out_line = vec4(first, coc);
    // Half of W, since the whole might not fit in a half float.
    out_two_lines = vec4(0.5 * (first + one_way(in_packed, 1, 0, 0.0)), coc);
}

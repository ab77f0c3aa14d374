#include "line_blur.glsl"

void main() {
    out_bar = vec4(both_ways(in_packed, 0, true), here(in_packed).a);
}

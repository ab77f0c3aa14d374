#include "common/texels.glsl"

void main() {
    // Two digits in base 127.
    float scaled = here(in_depth).r / camera_far * 127.0;
    out_packed = vec2(floor(scaled), floor(fract(scaled) * 127.0)) / 127.0;
}

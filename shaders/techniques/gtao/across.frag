#include "blur.glsl"

void main() {
    out_smoothed = blurred(in_noisy, ivec2(1, 0));
}

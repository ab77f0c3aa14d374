#include "kernel.glsl"

void main() {
    float stride = stride_at(uv).x, own_px = widened_px(in_widened, uv);
    mat4 sums = mat4(0.0);  // a column for each part of each component
    for (int tap = -SIDE_TAPS; tap <= SIDE_TAPS; ++tap)
        sums += outerProduct(source_at(uv + vec2(x_of(tap) * stride, 0.0), own_px), across_kernel(tap));
    sums /= float(2 * SIDE_TAPS + 1);
#if NEAR
    out_near_real = sums[0];
    out_near_imaginary = sums[1];
#else
    out_far_real = sums[0];
    out_far_imaginary = sums[1];
    out_far_real_2 = sums[2];
    out_far_imaginary_2 = sums[3];
#endif
}

#include "blur.glsl"
#include "common/occlusion.glsl"

void main() {
    out_occlusion = blurred(in_smoothed, ivec2(0, 1));
    out_result = occluded(out_occlusion);
}

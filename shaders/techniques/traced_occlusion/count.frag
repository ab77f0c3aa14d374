#include "common/occlusion.glsl"

void main() {
    out_occlusion = here(in_escapes).r;
    out_result = occluded(out_occlusion);
}

#include "common/math.glsl"
#include "common/tent.glsl"

void main() {
    vec4 level = tent(in_source, 0.5);
    out_level = level;
    out_graded = mix(here(in_so_far), level, sat(here(in_mask).r * float(u_blur_passes) - float(repeat_index)));
}

#include "common/sharpness.glsl"
#include "barrel.glsl"

void main() {
    out_mean = vec4(here(in_color).rgb, sharpness_at(ivec2(gl_FragCoord.xy))) * (LENS_HAS_CAT_EYE ? past_the_barrel() : 1.0);
}

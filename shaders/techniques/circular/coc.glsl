#include "common/math.glsl"
#include "common/texels.glsl"

// Halving, bilinear taps and enlarging blur as much as a disc of this radius² does, in px².
const float HALF_SIZE_BLUR = 6.0;

float coc_px(float z) { return clamp(u_scale * lens_coc_px(z), -u_radius, u_radius); }

// `at` is in uv.
float widened_px(sampler2D widened, vec2 at) {
    return -textureLod(widened, at * floor(0.5 * frame_size) / u_tile * texel_size(widened), 0.0).r;
}

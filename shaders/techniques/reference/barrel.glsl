#include "common/draws.glsl"
#include "common/lens.glsl"

// The share of this draw's patch of the aperture that this pixel sees. It is never quite 0, so that it can be divided by.
float past_the_barrel() {
    float patch_width = sqrt(3.14 * draw_weight);
    return clamp(0.5 + (1.0 - distance(draw_aperture, barrel_middle(uv))) / patch_width, 1e-5, 1.0);
}

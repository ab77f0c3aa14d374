#include "shrink.glsl"

void main() {
    int level = repeat_index + 2;
    vec4 sharper = vec4(0.0);
    for (int corner = 0; corner < 4; ++corner) {
        ivec2 texel = finer_texel(corner);
        vec2 layers = fetch_clamped(in_beyond_layers, texel).rg;
        divide(level, fetch_clamped(in_near_beyond, texel), layers.x, near, near_beyond);
        divide(level, fetch_clamped(in_far_beyond, texel), layers.y, far, far_beyond);
        sharper += 0.25 * (fetch_clamped(in_sharper, texel) + fetch_clamped(in_near, texel) + fetch_clamped(in_far, texel));
    }
    out_coarse_far = far.color;
    out_coarse_near = near.color;
    out_coarse_sharper = sharper;
    out_coarse_layers = own_layers();
    out_coarse_far_beyond = far_beyond.color;
    out_coarse_near_beyond = near_beyond.color;
    out_coarse_beyond_layers = beyond_layers();
}

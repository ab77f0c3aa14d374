#include "shrink.glsl"

void main() {
    int finer_level = repeat_index + 1;
    for (int corner = 0; corner < 4; ++corner) {
        ivec2 texel = finer_texel(corner);
        vec2 layers = fetch_clamped(in_layers, texel).rg;
        sharper += 0.25 * fetch_clamped(in_sharper, texel);
        sharper += 0.25 * pass_on(near, finer_level, fetch_clamped(in_near, texel), layers.x);
        sharper += 0.25 * pass_on(far, finer_level, fetch_clamped(in_far, texel), layers.y);
    }
    out_near_pyramid = near.color;
    out_far_pyramid = far.color;
    out_sharper_pyramid = sharper;
    out_layers_pyramid = mean_layers();
}

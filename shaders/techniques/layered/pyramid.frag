#include "shrink.glsl"

void main() {
    for (int corner = 0; corner < 4; ++corner) {
        ivec2 texel = finer_texel(corner);
        float near_layer = fetch_clamped(in_beyond_layers, texel).r, far_layer = fetch_clamped(in_beyond_layers, texel).g;
        divide(level, fetch_clamped(in_near_beyond, texel), near_layer, near, near_beyond);
        divide(level, fetch_clamped(in_far_beyond, texel), far_layer, far, far_beyond);
    }
    vec2 amid_four = 2.0 * gl_FragCoord.xy * texel_size(in_sharper);
    vec4 sharper = textureLod(in_sharper, amid_four, 0.0) + textureLod(in_near, amid_four, 0.0) + textureLod(in_far, amid_four, 0.0);
    out_coarse_far = far.color;
    out_coarse_near = near.color;
    out_coarse_sharper = sharper;
    out_coarse_layers = own_layers();
    out_coarse_far_beyond = far_beyond.color;
    out_coarse_near_beyond = near_beyond.color;
    out_coarse_beyond_layers = beyond_layers();
}

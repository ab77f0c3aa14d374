#include "highlights.glsl"
#include "shrink.glsl"

void main() {
    int finer_level = repeat_index + 1;
    // Highlights leave the pyramid at its first step. A cell is a whole number of this step's texels.
    Cut cut = read_cut(in_cut, finer_texel(0), u_sprites && finer_level == 1);
    for (int corner = 0; corner < 4; ++corner) {
        vec2 layers = fetch_clamped(in_layers, finer_texel(corner)).rg;
        vec4 near_texel = fetch_clamped(in_near, finer_texel(corner));
        vec4 far_texel = fetch_clamped(in_far, finer_texel(corner));
        near_texel.rgb -= max(-cut.share, 0.0) * excess(near_texel, cut.ceiling);
        far_texel.rgb -= max(cut.share, 0.0) * excess(far_texel, cut.ceiling);
        sharper += 0.25 * (fetch_clamped(in_sharper, finer_texel(corner)) + pass_on(near, finer_level, near_texel, layers.x) +
                           pass_on(far, finer_level, far_texel, layers.y));
    }
    out_near_pyramid = near.color;
    out_far_pyramid = far.color;
    out_sharper_pyramid = sharper;
    out_layers_pyramid = mean_layers();
}

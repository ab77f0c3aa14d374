#include "shrink.glsl"

void main() {
    for (int corner = 0; corner < 4; ++corner) {
        vec4 texel = fetch_clamped(in_sorted, finer_texel(corner));
        vec4 not_near = pass_on(near, 0, vec4(texel.rgb, 1.0), -texel.a);
        sharper += 0.25 * pass_on(far, 0, not_near, texel.a);
    }
    out_near = near.color;
    out_far = far.color;
    out_sharper = sharper;
    out_layers = mean_layers();
}

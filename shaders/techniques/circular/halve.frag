#include "coc.glsl"

void main() {
    vec4 far = vec4(0.0), near = vec4(0.0);
    for (int corner = 0; corner < 4; ++corner) {
        vec3 color = block_texel(in_color, corner).rgb;
        float coc = coc_px(block_texel(in_depth, corner).r);
        far += (max(coc, 0.0) + 1e-4) * vec4(color, 1.0);
        near = vec4(near.rgb + 0.25 * color, min(near.a, coc));
    }
    out_far = vec4(far.rgb / far.a, 0.25 * far.a);
    out_near = near;
}

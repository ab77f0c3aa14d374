#include "common/math.glsl"
#include "common/texels.glsl"

vec3 block_color() {
    // One bilinear read where the four texels meet is their mean.
    if (!u_tone_down) return texture(in_color, vec2(block_origin() + 1) / frame_size).rgb;

    vec4 sum = vec4(0.0);
    for (int corner = 0; corner < 4; ++corner) {
        vec3 color = block_texel(in_color, corner).rgb;
        sum += vec4(color, 1.0) / (1.0 + max3(color));
    }
    return sum.rgb / sum.a;
}

void main() {
    vec4 cocs = block_values(in_coc);
    float coc = u_coc_downsample == COC_DOWNSAMPLE_EXTREME ? extreme(cocs) : dot(cocs, vec4(0.25));
    out_half = vec4(block_color(), coc);
}

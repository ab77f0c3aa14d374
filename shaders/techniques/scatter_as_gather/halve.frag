#include "discs.glsl"

void main() {
    vec4 depths = block_values(in_depth), sum = vec4(0.0);
    float nearest = min(min(depths.x, depths.y), min(depths.z, depths.w));
    for (int corner = 0; corner < 4; ++corner)
        sum += alike(depths[corner], nearest) * vec4(block_texel(in_color, corner).rgb, 1.0);
    out_half = sum / sum.a;
    out_half_depth = nearest;
}

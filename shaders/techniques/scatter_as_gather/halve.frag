#include "common/texels.glsl"

void main() {
    vec4 depths = block_values(in_depth);
    // One bilinear read where the four texels meet is their mean.
    out_half = vec4(texture(in_color, vec2(block_origin() + 1) / frame_size).rgb, 1.0);
    out_half_depth = min(min(depths.x, depths.y), min(depths.z, depths.w));
}

#include "common/texels.glsl"
#include "levels.glsl"

// Four bilinear reads, each half a texel off, make a 3×3 tent.
vec3 spread(sampler2D coarser) {
    vec2 corner = (u_tent_up ? 0.5 : 0.0) * texel_size(coarser), other = vec2(corner.x, -corner.y);
    return 0.25 * (textureLod(coarser, uv + corner, 0.0) + textureLod(coarser, uv - corner, 0.0) +
                   textureLod(coarser, uv + other, 0.0) + textureLod(coarser, uv - other, 0.0)).rgb;
}

void main() {
    vec3 from_below = repeat_index == 0 ? vec3(0.0) : spread(in_coarser);
    out_up = vec4((share_up_to(level) - share_up_to(level - 1)) * here(in_own).rgb + from_below, 1.0);
}

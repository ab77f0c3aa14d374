#include "common/lens.glsl"
#include "common/sharpness.glsl"

// Over the draws' jitters, the nearest texels fill one pixel evenly. Filtering would blur more than the lens does.
ivec2 texel_at(vec2 at) { return ivec2(floor(at * frame_size - frame_jitter_px)); }

void main() {
    vec4 warp = grid_at(in_warp, uv), fringes = grid_at(in_fringes, uv);
    vec2 green = uv + warp.xy;
    vec3 color = vec3(fetch_clamped(in_color, texel_at(green + fringes.xy)).r, fetch_clamped(in_color, texel_at(green)).g,
                      fetch_clamped(in_color, texel_at(green + fringes.zw)).b);
    out_mean = vec4(color * warp.z, sharpness_at(texel_at(green)));
}

#include "common/math.glsl"
#include "common/texels.glsl"

void main() {
    float away = (here(in_depth).r - u_focus_distance) / camera_far;
    float mask = sat(away * away * (away > 0.0 ? u_far_intensity : u_near_intensity));
    out_mask = mask;
    out_result = vec4(mix(here(in_color).rgb, texture(in_blur, uv).rgb, mask), 1.0);
}

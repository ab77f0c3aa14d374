#include "common/texels.glsl"
#include "levels.glsl"

void main() {
    vec3 color = here(in_color).rgb;
    vec3 scattered = share_up_to(0) * color + texture(in_up, uv).rgb;  // level 0 is the frame itself
    out_result = vec4(mix(color, scattered, u_share), 1.0);
}

#include "common/texels.glsl"
#include "common/two_field_blend.glsl"

void main() {
    float coc = here(in_coc).r;
    float strength = smoothstep(0.1, 1.0, u_blend_near ? abs(coc) : coc);
    out_result = vec4(two_field_blend(here(in_color).rgb, texture(in_tent, uv), strength), 1.0);
    out_blend = two_field_share(strength, texture(in_tent, uv).a);
}

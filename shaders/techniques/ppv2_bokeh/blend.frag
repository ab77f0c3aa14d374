#include "common/physical_bokeh.glsl"

void main() {
    vec3 source = here(in_color).rgb;
    vec3 blended = physical_blend(u_linear_space ? source : srgb_encode(source), texture(in_tent, uv), here(in_coc).r);
    out_result = vec4(u_linear_space ? blended : srgb_decode(blended), 1.0);
    out_blend = two_field_share(physical_strength(here(in_coc).r), texture(in_tent, uv).a);
}

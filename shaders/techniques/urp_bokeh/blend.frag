#include "common/physical_bokeh.glsl"

void main() {
    out_result = vec4(physical_blend(here(in_color).rgb, texture(in_tent, uv), here(in_coc).r), 1.0);
    out_blend = two_field_share(physical_strength(here(in_coc).r), texture(in_tent, uv).a);
}

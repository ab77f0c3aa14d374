#include "common/transparent.glsl"
#include "layers.glsl"

void main() {
    bool apart = FRAME_IS_TRANSPARENT && u_transparent;
    vec3 color = apart ? opaque_color(here(in_opaque), here(in_transparent)) : here(in_color).rgb;
    out_sorted = vec4(color, layer_at(here(in_depth).r));
}

#include "common/transparent.glsl"
#include "layers.glsl"

void main() {
    float z = min(here(in_transparent_depth).r, here(in_depth).r);
    out_veil = vec4(transparent_color(fetch_clamped(in_transparent, ivec2(gl_FragCoord.xy))), layer_at(z));
}

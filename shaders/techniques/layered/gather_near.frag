const bool NEAR = true;
#include "gather.glsl"

void main() {
    vec3 sprites = level == 1 ? near_sprites(half_size_sprites(in_bokeh)) : vec3(0.0);
    probe_tap(1, uv, sprites, 1.0);
    out_foreground = min(gather(in_coarser) + vec4(sprites, 0.0), BRIGHTEST);
}

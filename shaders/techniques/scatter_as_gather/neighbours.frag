#include "discs.glsl"

void main() {
    out_around = here(in_tiles).rg;
    for (int i = 0; i < 9; ++i)
        out_around = merge_tiles(out_around, fetch_clamped(in_tiles, ivec2(gl_FragCoord.xy) + ivec2(i % 3, i / 3) - 1).rg);
}

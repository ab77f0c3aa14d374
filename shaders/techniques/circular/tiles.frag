#include "common/texels.glsl"

void main() {
    int side = int(u_tile);
    out_tiles = 0.0;
    for (int i = 0; i < side * side; ++i)
        out_tiles = min(out_tiles, fetch_clamped(in_near, side * ivec2(gl_FragCoord.xy) + ivec2(i % side, i / side)).a);
}

#include "discs.glsl"

void main() {
    int side = int(u_tile);
    out_tiles = vec2(0.0, camera_far);
    for (int i = 0; i < side * side; ++i) {
        float z = fetch_clamped(in_half_depth, side * ivec2(gl_FragCoord.xy) + ivec2(i % side, i / side)).r;
        out_tiles = merge_tiles(out_tiles, vec2(radius_at(z), z));
    }
}

#include "common/math.glsl"
#include "common/texels.glsl"

void main() {
    float tile_px = 2.0 * u_tile;
    int reach = int(ceil(u_radius / tile_px));
    out_widened = 0.0;
    for (int y = -reach; y <= reach; ++y) {
        for (int x = -reach; x <= reach; ++x) {
            float coc = fetch_clamped(in_tiles, ivec2(gl_FragCoord.xy) + ivec2(x, y)).r;
            out_widened = min(out_widened, coc * sat(1.0 - coc / tile_px - length(vec2(x, y))));
        }
    }
}

#include "common/texels.glsl"
#include "two_paths.glsl"

// The path if it can sweep from a tile that far away into this one, and else none (Guertin et al. 2014).
vec2 if_it_comes(vec2 path, vec2 tiles_away) {
    vec2 away_px = tiles_away * u_tile;
    vec2 miss = abs(away_px - path * clamp(dot(away_px, path) / max(dot(path, path), 1e-6), -0.5, 0.5));
    return max(miss.x, miss.y) < u_tile ? path : vec2(0.0);
}

void main() {
    int reach = int(u_reach);
    vec4 kept = vec4(0.0);
    for (int y = -reach; y <= reach; ++y) {
        for (int x = -reach; x <= reach; ++x) {
            vec4 tile = fetch_clamped(in_source, ivec2(gl_FragCoord.xy) + ivec2(x, y));
            kept = with_path(with_path(kept, if_it_comes(tile.xy, vec2(x, y))), if_it_comes(tile.zw, vec2(x, y)));
        }
    }
    out_nearby = kept;
}

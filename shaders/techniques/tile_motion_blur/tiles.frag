#include "common/texels.glsl"
#include "two_paths.glsl"

void main() {
    int side = int(u_tile);
    ivec2 corner = ivec2(gl_FragCoord.xy) * side;
    vec4 kept = vec4(0.0);
    // Every other pixel is enough to catch anything two pixels wide.
    for (int y = 0; y < side; y += 2) {
        for (int x = 0; x < side; x += 2) kept = with_path(kept, fetch_clamped(in_source, corner + ivec2(x, y)).xy);
    }
    out_tiles = kept;
}

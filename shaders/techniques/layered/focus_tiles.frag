#include "layers.glsl"

void main() {
    // A tile is 4×4 half-size texels, and the 3×3 blur reaches into one more on each side.
    float most = 0.0;
    for (int y = -1; y <= 4; ++y) {
        for (int x = -1; x <= 4; ++x) most = max(most, fetch_clamped(in_sharper, 4 * ivec2(gl_FragCoord.xy) + ivec2(x, y)).a);
    }
    out_in_focus = float(most > 0.0);
}

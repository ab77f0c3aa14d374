// Anti-aliasing gives an edge pixel the colours of two surfaces, but the depth of whichever the last draw hit.
#include "common/texels.glsl"

const ivec2 NEIGHBOURS[4] = ivec2[](ivec2(-1, 0), ivec2(1, 0), ivec2(0, -1), ivec2(0, 1));

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float z = here(in_depth).r;
    bool moving = fetch_clamped(in_motion, pixel).rg != vec2(0.0);
    // A still view's draws all land within this pixel. A moving view's do not, so its neighbours stand in for them.
    if (!moving && frame_history_weight > 0.0) z = min(z, fetch_clamped(in_history, pixel).r);
    for (int i = 0; i < (moving ? 4 : 0); ++i) z = min(z, fetch_clamped(in_depth, pixel + NEIGHBOURS[i]).r);
    out_nearest = z;
}

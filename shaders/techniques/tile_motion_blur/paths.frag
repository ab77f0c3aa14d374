#include "common/texels.glsl"

void main() {
    vec2 path = textureLod(in_motion, uv, 0.0).xy * frame_size * u_open_frames;
    float longest = 2.0 * u_reach * u_tile;
    // The logarithm keeps depths apart in a half float, at any scale.
    out_paths = vec4(path * longest / max(length(path), longest), log2(here(in_depth).r / camera_near), 1.0);
}

#include "layers.glsl"

void main() {
    // A tile is 4×4 half-size texels, and the 3×3 blur reaches into one more on each side. Each read is the mean of four.
    vec2 range = vec2(1.0, 0.0);
    for (int i = 0; i < 9; ++i) {
        vec2 between_texels = 4.0 * floor(gl_FragCoord.xy) + 2.0 * vec2(i % 3, i / 3);
        float sharpness = textureLod(in_sharpness, between_texels * texel_size(in_sharpness), 0.0).r;
        range = vec2(min(range.x, sharpness), max(range.y, sharpness));
    }
    out_in_focus = range.y < 0.06 ? 0.0 : range.x > 0.94 ? 1.0 : 0.5;
}

#include "buffers.glsl"

void main() {
    // A tile is 4×4 half-size texels, and the 3×3 blur reaches into one more on each side. Each read is the mean of four.
    float least = WHOLLY_SHARP, most = NOTHING_SHARP;
    for (int i = 0; i < 9; ++i) {
        vec2 between_texels = float(TILE) * floor(gl_FragCoord.xy) + 2.0 * vec2(i % 3, i / 3);
        float sharpness = textureLod(in_sharpness, between_texels * texel_size(in_sharpness), 0.0).r;
        least = min(least, sharpness);
        most = max(most, sharpness);
    }
    const float SLACK = 0.06;  // one texel that differs moves such a mean by twice this
    out_in_focus = most < NOTHING_SHARP + SLACK ? NOTHING_SHARP : least > WHOLLY_SHARP - SLACK ? WHOLLY_SHARP : PARTLY_SHARP;
}

// The frame is cut into square cells of u_cell_px. Each may hand its brightest light to one sprite.
#include "buffers.glsl"

// Up to this layer, discs are too small for a sprite.
const float LAST_WITHOUT_SPRITES = 2.0;

// A texel of `cut`: which of a cell's light goes to its sprite, and so must be taken out of the picture.
struct Highlight {
    float share;      // of that light
    float threshold;  // what is brighter than this stands out
    float layer;      // if it lies about here
};
Highlight highlight_of(vec4 texel) { return Highlight(texel.r, texel.g, texel.b); }
vec4 as_texel(Highlight highlight) { return vec4(highlight.share, highlight.threshold, highlight.layer, 0.0); }

// In a pass that has a texel for each cell: its bottom left pixel.
ivec2 cell_corner() { return int(u_cell_px) * ivec2(gl_FragCoord.xy) - cell_shift(); }

// The light of a surface that stands out.
vec3 excess(Surface surface, float threshold, float layer) {
    // At 1.2, a light of six times the threshold gives all. What a very strong one left behind would glow round its disc.
    const float GAIN = 1.2;
    float share = sat(2.0 - abs(surface.layer - layer)) * sat(abs(surface.layer) - LAST_WITHOUT_SPRITES);
    return surface.color * share * sat(GAIN - GAIN * threshold / max(brightness(surface.color), 1e-9));
}

vec3 without_highlight(Surface surface, Highlight highlight) {
    return surface.color - highlight.share * excess(surface, highlight.threshold, highlight.layer);
}

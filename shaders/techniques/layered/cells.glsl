// The frame is cut into square cells of u_cell_px. Each may hand its brightest light to one sprite.
#include "layers.glsl"

// Each of several views has the cells in another place, or their mean would show the grid.
ivec2 cell_shift() { return ivec2(FRAME_IS_PART ? u_cell_px * fract(float(draw_index) * vec2(0.7549, 0.5698)) : vec2(0.0)); }

// In a pass that has a texel for each cell: its bottom left pixel.
ivec2 cell_corner() { return int(u_cell_px) * ivec2(gl_FragCoord.xy) - cell_shift(); }

// The light in a surface's pixel that stands out: what is brighter than `ceiling`, at about the depth of `layer`.
vec3 excess(vec4 pixel, float ceiling, float layer) {
    float share = sat(2.0 - abs(pixel.a - layer)) * sat(abs(pixel.a) - 2.0);  // up to layer 2, discs are too small
    // From six times the ceiling it gives all. What a very strong light left behind would glow round its disc.
    return pixel.rgb * share * sat(1.2 - 1.2 * ceiling / max(brightness(pixel.rgb), 1e-9));
}

// The frame is cut into square cells of u_cell_px. Each may hand its brightest light to one sprite.
#include "layers.glsl"

// The light in a pixel of `sorted` that stands out: what is brighter than `ceiling`, at about the depth of `layer`.
vec3 excess(vec4 pixel, float ceiling, float layer) {
    float share = sat(2.0 - abs(pixel.a - layer)) * sat(abs(pixel.a) - 2.0);  // up to layer 2, discs are too small
    return pixel.rgb * share * sat(1.0 - ceiling / max(brightness(pixel.rgb), 1e-9));
}

vec4 cell_pixel(sampler2D sorted, int x, int y) {
    return fetch_clamped(sorted, int(u_cell_px) * ivec2(gl_FragCoord.xy) + ivec2(x, y));
}

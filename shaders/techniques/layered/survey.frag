#include "cells.glsl"
#include "surfaces.glsl"

vec3 sum = vec3(0.0);   // all light, weighted far light, and its weight
vec2 peak = vec2(0.0);  // the layer and brightness of the brightest blurred pixel

void add(Surface surface) {
    // The more blurred a far pixel is, the more it counts: what is barely blurred hides a light, and is no surround.
    float light = brightness(surface.pixel.rgb), far = max(surface.pixel.a - 1.0, 0.0) / 8.0;
    sum += surface.cover * vec3(light, vec2(light, 1.0) * far * far * far);

    float blurred_light = surface.to_sprite * light * sat(abs(surface.pixel.a) - 2.0);
    if (blurred_light > peak.y) peak = vec2(surface.pixel.a, blurred_light);
}

void main() {
    for (int y = 0; y < int(u_cell_px); y += 2) {
        for (int x = 0; x < int(u_cell_px); x += 2) {
            ivec2 block = cell_corner() + ivec2(x, y);
            vec4 depths = block_depths(block);
            for (int corner = 0; corner < 4; ++corner) {
                for (int which = 0; which < SURFACES; ++which) add(surface_at(block + ivec2(corner & 1, corner >> 1), depths[corner], which));
            }
        }
    }
    out_surround = vec4(sum / (u_cell_px * u_cell_px), 1.0);
    out_peak = peak;
}

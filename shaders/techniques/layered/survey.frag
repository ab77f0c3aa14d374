#include "cells.glsl"
#include "surfaces.glsl"

void main() {
    vec3 sum = vec3(0.0);   // all light, weighted far light, and its weight
    vec2 peak = vec2(0.0);  // the layer and brightness of the brightest blurred pixel
    for (int y = 0; y < int(u_cell_px); ++y) {
        for (int x = 0; x < int(u_cell_px); ++x) {
            for (int which = 0; which < SURFACES; ++which) {
                Surface surface = surface_at(cell_corner() + ivec2(x, y), which);
                // The more blurred a far pixel is, the more it counts: what is barely blurred hides a light, and is no surround.
                float light = brightness(surface.pixel.rgb), far = pow(max(surface.pixel.a - 1.0, 0.0) / 8.0, 3.0);
                sum += surface.cover * vec3(light, light * far, far);

                float blurred_light = surface.to_sprite * light * sat(abs(surface.pixel.a) - 2.0);
                if (blurred_light > peak.y) peak = vec2(surface.pixel.a, blurred_light);
            }
        }
    }
    out_surround = vec4(sum / (u_cell_px * u_cell_px), 1.0);
    out_peak = peak;
}

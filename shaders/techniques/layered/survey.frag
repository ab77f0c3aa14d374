#include "cells.glsl"
#include "surfaces.glsl"

vec3 sum = vec3(0.0);   // all light, weighted far light, and its weight
vec2 peak = vec2(0.0);  // the layer and brightness of the brightest blurred 2×2 pixels

void add(Surface surface) {
    // The more blurred a far pixel is, the more it counts: what is barely blurred hides a light, and is no surround.
    float light = brightness(surface.pixel.rgb), far = max(surface.pixel.a - 1.0, 0.0) / 8.0;
    sum += surface.cover * vec3(light, vec2(light, 1.0) * far * far * far);

    float blurred_light = surface.to_sprite * light * sat(abs(surface.pixel.a) - 2.0);
    if (blurred_light > peak.y) peak = vec2(surface.pixel.a, blurred_light);
}

void main() {
    int side = int(u_cell_px) / 2;
    ivec2 offset = ivec2(0);
    do {
        for (int which = 0; which < SURFACES; ++which) add(block_at(cell_corner() + 2 * offset, which));
        offset = offset.x + 1 < side ? offset + ivec2(1, 0) : ivec2(0, offset.y + 1);
    } while (offset.y < side);
    out_surround = vec4(sum / float(side * side), 1.0);
    out_peak = peak;
}

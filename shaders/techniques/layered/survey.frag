#include "cells.glsl"
#include "surfaces.glsl"

float all_light = 0.0, far_light = 0.0, far_weight = 0.0;  // sums over the cell
float peak = 0.0, peak_layer = 0.0;                        // of its brightest blurred 2×2 pixels

void add(Surface surface) {
    // The more blurred a far pixel is, the more it counts: what is barely blurred hides a light, and is no surround.
    const float LAYERS_TO_WEIGHT_1 = 8.0;
    float light = brightness(surface.color), far = max(surface.layer - 1.0, 0.0) / LAYERS_TO_WEIGHT_1;
    all_light += surface.cover * light;
    far_light += surface.cover * (light * far * far * far);
    far_weight += surface.cover * (far * far * far);

    float blurred_light = surface.to_sprite * light * sat(abs(surface.layer) - LAST_WITHOUT_SPRITES);
    peak_layer = blurred_light > peak ? surface.layer : peak_layer;
    peak = max(peak, blurred_light);
}

void main() {
    int side = int(u_cell_px) / 2;
    ivec2 offset = ivec2(0);
    do {
        for (int which = 0; which < SURFACES; ++which) add(block_at(cell_corner() + 2 * offset, which));
        offset = offset.x + 1 < side ? offset + ivec2(1, 0) : ivec2(0, offset.y + 1);
    } while (offset.y < side);
    out_surround = vec4(vec3(all_light, far_light, far_weight) / float(side * side), 1.0);
    out_peak = vec2(peak_layer, peak);
}

#include "cells.glsl"
#include "shrink.glsl"
#include "to_blur.glsl"

const float UNBLURRED_LAYER = 0.02;  // a CoC of 0.2 px, which changes a pixel by 1 % of its contrast

void main() {
    Highlight highlight = highlight_of(fetch_clamped(in_cut, ivec2(2.0 * gl_FragCoord.xy / u_cell_px)));
    vec4 sharper = vec4(0.0), depths = block_depths(finer_texel(0));
    float softest = 0.0;
    for (int corner = 0; corner < 4; ++corner) {
        for (int which = 0; which < SURFACES; ++which) {
            Surface surface = surface_to_blur(finer_texel(corner), depths[corner], which);
            float layer = surface.layer;
            vec4 color = surface.cover * vec4(u_sprites && SPRITES_ARE_HALF_SIZE ? without_highlight(surface, highlight) : surface.color, 1.0);
            // Between layers 1 and 2, a surface passes from the full-size blur to the first level.
            divide(1, color * sat(-layer - 1.0), -layer, near, near_beyond);
            divide(1, color * sat(layer - 1.0), layer, far, far_beyond);
            sharper += 0.25 * color * sat(2.0 - abs(layer));
            softest = max(softest, surface.cover > 0.0 ? abs(layer) : 0.0);
        }
    }
    out_sharpness = sharper.a == 0.0 ? NOTHING_SHARP : softest > UNBLURRED_LAYER || !can_copy_sharp_pixels(SURFACES) ? PARTLY_SHARP : WHOLLY_SHARP;
    out_far = far.color;
    out_near = near.color;
    out_sharper = sharper;
    out_layers = own_layers();
    out_far_beyond = far_beyond.color;
    out_near_beyond = near_beyond.color;
    out_beyond_layers = beyond_layers();
}

#include "cells.glsl"
#include "narrowed.glsl"
#include "shrink.glsl"

const float UNBLURRED_LAYER = 0.02;  // a CoC of 0.2 px, which changes a pixel by 1 % of its contrast

void main() {
    vec3 cut = fetch_clamped(in_cut, ivec2(2.0 * gl_FragCoord.xy / u_cell_px)).rgb;  // share, ceiling and layer
    vec4 sharper = vec4(0.0), depths = block_depths(finer_texel(0));
    float softest = 0.0;
    for (int corner = 0; corner < 4; ++corner) {
        for (int which = 0; which < SURFACES; ++which) {
            Surface surface = surface_to_blur(finer_texel(corner), depths[corner], which);
            vec4 pixel = surface.pixel;
            vec4 color = surface.cover * vec4(pixel.rgb - (u_sprites && !FRAME_IS_PART ? cut.x : 0.0) * excess(pixel, cut.y, cut.z), 1.0);
            divide(1, color * sat(-pixel.a - 1.0), -pixel.a, near, near_beyond);
            divide(1, color * sat(pixel.a - 1.0), pixel.a, far, far_beyond);
            sharper += 0.25 * color * sat(2.0 - abs(pixel.a));
            softest = max(softest, surface.cover > 0.0 ? abs(pixel.a) : 0.0);
        }
    }
    out_sharpness = sharper.a == 0.0 ? 0.0 : softest > UNBLURRED_LAYER || (FRAME_IS_PART && SURFACES == 2) ? 0.5 : 1.0;
    out_far = far.color;
    out_near = near.color;
    out_sharper = sharper;
    out_layers = own_layers();
    out_far_beyond = far_beyond.color;
    out_near_beyond = near_beyond.color;
    out_beyond_layers = beyond_layers();
}

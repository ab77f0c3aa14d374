#include "cells.glsl"
#include "surfaces.glsl"
#include "shrink.glsl"

void main() {
    vec3 cut = fetch_clamped(in_cut, ivec2(2.0 * gl_FragCoord.xy / u_cell_px)).rgb;  // share, ceiling and layer
    vec4 sharper = vec4(0.0);
    for (int corner = 0; corner < 4; ++corner) {
        for (int which = 0; which < SURFACES; ++which) {
            Surface surface = surface_at(finer_texel(corner), which);
            vec4 pixel = surface.pixel;
            vec4 color = surface.cover * vec4(pixel.rgb - (u_sprites && !FRAME_IS_PART ? cut.x : 0.0) * excess(pixel, cut.y, cut.z), 1.0);
            divide(1, color * sat(-pixel.a - 1.0), -pixel.a, near, near_beyond);
            divide(1, color * sat(pixel.a - 1.0), pixel.a, far, far_beyond);
            sharper += 0.25 * color * sat(2.0 - abs(pixel.a));
        }
    }
    out_far = far.color;
    out_near = near.color;
    out_sharper = sharper;
    out_layers = own_layers();
    out_far_beyond = far_beyond.color;
    out_near_beyond = near_beyond.color;
    out_beyond_layers = beyond_layers();
}

// One of several views blurs by its own part of the aperture only. Its sprites still have the whole aperture's rim, so
// the light that they take is removed here, at full size: it may now lie in a layer that is nearly sharp.
#include "cells.glsl"
#include "surfaces.glsl"

vec4 narrowed(vec4 pixel, vec3 cut) {
    float layer = abs(pixel.a);
    float radius_px = layer < 1.0 ? FIRST_RADIUS_PX * sqrt(layer) : radius_px_of(layer);
    return vec4(pixel.rgb - (u_sprites ? cut.x : 0.0) * excess(pixel, cut.y, cut.z), sign(pixel.a) * layer_of(draw_radius * radius_px));
}

void main() {
    vec3 cut = fetch_clamped(in_cut, ivec2((gl_FragCoord.xy + vec2(cell_shift())) / u_cell_px)).rgb;
    OUTPUT = narrowed(surface_at(ivec2(gl_FragCoord.xy), SURFACE).pixel, cut);
}

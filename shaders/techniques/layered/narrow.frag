// Only for one of several views, which blurs by its own part of the aperture. Its sprites still have the whole aperture's
// rim, so the light that they take is removed here, at full size: it may now lie in a layer that is nearly sharp.
#include "cells.glsl"
#include "surfaces.glsl"

void main() {
    Surface surface = surface_at(ivec2(gl_FragCoord.xy), SURFACE);
    Highlight highlight = highlight_of(fetch_clamped(in_cut, ivec2((gl_FragCoord.xy + vec2(cell_shift())) / u_cell_px)));
    float layer = abs(surface.layer);
    float radius_px = layer < 1.0 ? FIRST_RADIUS_PX * sqrt(layer) : radius_px_of(layer);
    OUTPUT = vec4(u_sprites ? without_highlight(surface, highlight) : surface.color, sign(surface.layer) * layer_of(draw_radius * radius_px));
}

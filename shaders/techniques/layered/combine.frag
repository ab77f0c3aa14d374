#include "fill.glsl"

void main() {
    float hidden = CASE == KNOWN ? 0.0 : hidden_share();
    vec4 near = here(in_near) + here(in_near_beyond);
    vec4 guess = u_see_through || CASE == KNOWN ? filled(coarser_guess()) : vec4(near.rgb / max(near.a, 1e-4), 1.0);
    // The guess holds sharp colour, which would leak out as a halo. So it counts only where foreground hides the rest.
    vec4 sum = here(in_background) * (1.0 - hidden) + guess * (hidden + 1e-6);
    vec4 bokeh = half_size_sprites(in_bokeh);
    out_behind = vec4(min(sum.rgb / sum.a + bokeh.rgb - near_sprites(bokeh), BRIGHTEST), 1.0);
}

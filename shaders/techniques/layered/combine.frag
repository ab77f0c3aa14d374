#include "layers.glsl"

void main() {
    vec4 near = here(in_near) + here(in_near_beyond);
    float hidden = sat(near.a);
    vec4 guess = u_see_through || hidden == 0.0 ? here(in_filled) : near / near.a;
    // The guess holds sharp colour, which would leak out as a halo. So it counts only where foreground hides the rest.
    vec4 sum = here(in_background) * (1.0 - hidden) + guess * (hidden + 1e-6);

    // One of several views has full-size sprites, which the last pass adds.
    vec4 bokeh = u_sprites && !FRAME_IS_PART ? min(here(in_bokeh), BRIGHTEST) : vec4(0.0);
    vec3 near_bokeh = bokeh.rgb * sat(bokeh.a / max(brightness(bokeh.rgb), 1e-9));
    out_behind = vec4(min(sum.rgb / sum.a + bokeh.rgb - near_bokeh, BRIGHTEST), 1.0);
    out_in_front = min(here(in_foreground) + vec4(near_bokeh, 0.0), BRIGHTEST);
}

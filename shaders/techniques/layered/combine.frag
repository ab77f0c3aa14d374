#include "layers.glsl"

const float BRIGHTEST = 65000.0;  // half floats end at 65504

void main() {
    // Background where the texel shows background, the guess where foreground hides it. Where it shows neither, it
    // is read only by its neighbours' filter, and background keeps sharp colour from leaking out as a halo.
    vec4 sum = here(in_background) * (here(in_far).a + 1e-3) + here(in_filled) * (here(in_near).a + 1e-6);

    vec4 bokeh = u_sprites ? min(here(in_bokeh), BRIGHTEST) : vec4(0.0);
    vec3 near_bokeh = bokeh.rgb * sat(bokeh.a / max(brightness(bokeh.rgb), 1e-9));
    out_behind = vec4(min(sum.rgb / sum.a + bokeh.rgb - near_bokeh, BRIGHTEST), 1.0);
    out_in_front = min(here(in_foreground) + vec4(near_bokeh, 0.0), BRIGHTEST);
}

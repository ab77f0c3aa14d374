// Puts layer 0, at full size, between the blurred foreground and the blurred background.
#include "layers.glsl"

void main() {
    float layer = layer_at(here(in_depth).r);
    float cover = max(share_in(0, layer) / max(in_view_of(0, layer), 1e-3), 1e-4);  // never 0, so no pixel is left empty
    out_focus = cover * vec4(here(in_color).rgb, 1.0);
    vec4 guess = u_see_through ? read_layer(in_guess, 1, gl_FragCoord.xy) : vec4(0.0);
    vec4 background = over(read_layer(in_background, 1, gl_FragCoord.xy), guess / max(guess.a, 0.02));
    vec4 all_layers = over(read_layer(in_foreground, 1, gl_FragCoord.xy), over(out_focus, background));
    // Alpha is still under 1 where there is no guess. What is known stands in for the rest.
    out_result = vec4(all_layers.rgb / (u_continue_hidden ? all_layers.a : 1.0), 1.0);
}

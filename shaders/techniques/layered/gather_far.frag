const bool NEAR = false;
#include "gather.glsl"

void main() {
    vec4 background = gather(int(u_levels) - repeat_index, in_coarser);
    out_background = background;
    // The picture without its foreground, for the next passes to guess from.
    out_uncovered = here(in_sharper) + background / max(background.a, 1e-4) * (here(in_side).a + here(in_layers).w);
}

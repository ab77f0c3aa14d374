const bool NEAR = false;
#include "gather.glsl"

void main() {
    vec4 background = gather(in_coarser);
    out_background = background;
    // The picture without its foreground, for the next passes to guess from. Unblurred, its detail would show in holes.
    out_uncovered = here(in_sharper) + background / max(background.a, 1e-4) * ((CASE == EMPTY ? 0.0 : here(in_side).a) + here(in_layers).w);
}

const bool NEAR = false;
#include "gather.glsl"

void main() {
    vec4 background = gather(in_coarser);
    out_background = background;
    // The picture without its foreground, for the next passes to guess from. Unblurred, its detail would show in holes.
    float far_cover = (CASE == EMPTY ? 0.0 : here(in_side).a) + texel_layers(here(in_layers)).far_beyond;
    out_uncovered = here(in_sharper) + background / max(background.a, 1e-4) * far_cover;
}

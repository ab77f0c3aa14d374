#include "fill.glsl"

void main() {
    // The coarsest level has only the foreground's own colour to fall back on.
    vec4 foreground = here(in_foreground);
    out_guess = filled(repeat_index > 0 ? coarser_guess() : foreground.rgb / max(foreground.a, 1e-4));
}

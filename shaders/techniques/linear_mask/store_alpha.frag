#include "ramps.glsl"

void main() {
    out_alpha = mask_at(here(in_depth).r);
}

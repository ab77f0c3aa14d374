#include "common/texels.glsl"

void main() {
    out_coc = clamp((1.0 - u_s / here(in_depth).r) * u_coc_at_infinity, -1.0, 1.0);
}

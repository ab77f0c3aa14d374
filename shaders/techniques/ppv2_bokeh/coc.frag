#include "common/texels.glsl"

void main() {
    float z = here(in_depth).r;
    out_coc = clamp(u_coefficient * (z - u_s) / max(z, 1e-4) / u_max_radius, -1.0, 1.0);
}

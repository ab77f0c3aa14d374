#include "common/math.glsl"
#include "common/texels.glsl"

void main() {
    out_coc = sat((here(in_depth).r - u_start) / max(u_end - u_start, 1e-5));
}

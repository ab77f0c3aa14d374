#include "common/texels.glsl"

void main() {
    vec4 sums = here(in_sums);
    out_result = vec4(clamp(sums.rgb / (u_normalise ? max(sums.a, 1e-6) : 1.0), 0.0, 65000.0), 1.0);
}

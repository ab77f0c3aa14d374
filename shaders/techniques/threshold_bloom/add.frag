#include "common/texels.glsl"

void main() {
    out_result = vec4(here(in_color).rgb + u_strength * texture(in_glow, uv).rgb, 1.0);
}

#include "common/texels.glsl"

void main() {
    vec4 scattered = texture(in_blur0, uv) + texture(in_blur1, uv) + texture(in_blur2, uv) + texture(in_blur3, uv) +
                     texture(in_blur4, uv) + texture(in_blur5, uv);
    out_result = mix(here(in_color), scattered / 6.0, u_share);
}

#include "discs.glsl"

void main() {
    float z = here(in_depth).r, radius = radius_at(z);
    vec2 tile = own_tile(in_tiles);
    vec4 blur = texture(in_blur, uv);
    float blend = sat(mix(radius, mix(tile.x, radius, alike(z, tile.y)), blur.a));
    out_result = vec4(mix(here(in_color).rgb, blur.rgb, blend), 1.0);
    out_blend = blend;
}

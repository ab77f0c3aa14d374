#include "layers.glsl"

void main() {
    int level = repeat_index + 1;
    vec4 reaches = disc_radii(level) + 0.5;
    ivec2 margin = max(ivec2(reaches.w / lens_squeeze, reaches.w), 1);
    ivec2 corner = int(u_tile) * ivec2(gl_FragCoord.xy);
    ivec2 low = max(corner - margin, 0), high = min(corner + int(u_tile) + margin, textureSize(in_layers, 0));

    vec2 widest = vec2(-1.0);  // near and far, counted from this level's first layer
    for (int y = low.y; y < high.y; ++y) {
        for (int x = low.x; x < high.x; ++x) {
            widest = max(widest, texelFetch(in_layers, ivec2(x, y), 0).rg - first_layer(level));
        }
    }
    ivec2 disc = clamp(ivec2(ceil(widest)), 0, 3);
    out_reach = vec2(reaches[disc.x], reaches[disc.y]) * step(-0.5, widest);
}

#include "buffers.glsl"

void main() {
    out_widest = vec2(0.0);
    for (int i = 0; i < TILE * TILE; ++i) {
        TexelLayers layers = texel_layers(fetch_clamped(in_layers, TILE * ivec2(gl_FragCoord.xy) + ivec2(i % TILE, i / TILE)));
        out_widest = max(out_widest, vec2(layers.near, layers.far));
    }
}

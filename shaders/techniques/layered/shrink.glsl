// Averages four texels into one of the next level without mixing depths. On each side of the focus, what this level
// blurs is kept apart from what goes on to coarser ones.
#include "buffers.glsl"

// The sum of what falls into one range of layers.
struct Bin {
    vec4 color;       // premultiplied by the share of the texel that it covers
    float layer_sum;  // weighted by that share
};
const Bin EMPTY = Bin(vec4(0.0), 0.0);

Bin near = EMPTY, near_beyond = EMPTY;
Bin far = EMPTY, far_beyond = EMPTY;

ivec2 finer_texel(int corner) { return 2 * ivec2(gl_FragCoord.xy) + ivec2(corner & 1, corner >> 1); }

void add(inout Bin bin, vec4 color, float layer) {
    bin.color += 0.25 * color;
    bin.layer_sum += color.a * layer;
}

// What lies between this level's last layer and the next level's first is shared between them.
void divide(int level, vec4 color, float layer, inout Bin own, inout Bin beyond) {
    float first = first_layer(level), last = first + (LAYERS_PER_LEVEL - 1.0), passed = sat(layer - last);
    add(own, color * (1.0 - passed), clamp(layer, first, last));
    add(beyond, color * passed, max(layer, last + 1.0));
}

// 0 for an empty bin.
float mean_layer(Bin bin) { return 0.25 * bin.layer_sum / max(bin.color.a, 1e-20); }

vec4 own_layers() { return as_texel(TexelLayers(mean_layer(near), mean_layer(far), near_beyond.color.a, far_beyond.color.a)); }
vec2 beyond_layers() { return vec2(mean_layer(near_beyond), mean_layer(far_beyond)); }

// Averages four texels into one of the next level without mixing depths. On each side of the focus, what this level
// blurs is kept apart from what goes on to coarser ones.
#include "layers.glsl"

struct Part {
    vec4 color;  // premultiplied by the share of the texel that it covers
    vec2 layer;  // weighted sum, and the weight
};
const Part EMPTY = Part(vec4(0.0), vec2(0.0));

Part near = EMPTY, near_beyond = EMPTY;
Part far = EMPTY, far_beyond = EMPTY;

ivec2 finer_texel(int corner) { return 2 * ivec2(gl_FragCoord.xy) + ivec2(corner & 1, corner >> 1); }

void add(inout Part part, vec4 color, float layer) {
    part.color += 0.25 * color;
    part.layer += color.a * vec2(layer, 1.0);
}

void divide(int level, vec4 color, float layer, inout Part own, inout Part beyond) {
    float first = first_layer(level), passed = sat(layer - first - 3.0);
    add(own, color * (1.0 - passed), clamp(layer, first, first + 3.0));
    add(beyond, color * passed, max(layer, first + 4.0));
}

// 0 for an empty part.
float mean_layer(Part part) { return part.layer.x / max(part.layer.y, 1e-20); }

// What a gather needs beside the colour: the two sides' layers, and how much of the texel lies beyond them.
vec4 own_layers() { return vec4(mean_layer(near), mean_layer(far), near_beyond.color.a, far_beyond.color.a); }
vec2 beyond_layers() { return vec2(mean_layer(near_beyond), mean_layer(far_beyond)); }

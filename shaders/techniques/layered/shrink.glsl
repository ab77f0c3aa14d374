// Averages four texels into one of the next level, keeping near, far and everything sharper apart.
#include "layers.glsl"

struct Side {
    vec4 color;  // premultiplied by the share of the texel that it covers
    vec2 layer;  // weighted sum, and the weight
};

Side near = Side(vec4(0.0), vec2(0.0));
Side far = Side(vec4(0.0), vec2(0.0));
vec4 sharper = vec4(0.0);

ivec2 finer_texel(int corner) { return 2 * ivec2(gl_FragCoord.xy) + ivec2(corner & 1, corner >> 1); }

// Moves into `side` as much of a texel of `level` as is too blurred for that level, and returns the rest.
vec4 pass_on(inout Side side, int level, vec4 color, float layer) {
    vec4 passed = color * share_beyond(level, layer);
    side.color += 0.25 * passed;
    // A texel has room for one layer only. Its bright part decides, because that part's disc is the one that shows.
    float weight = passed.a + brightness(abs(passed.rgb));
    side.layer += weight * vec2(max(layer, first_layer(level + 1)), 1.0);
    return color - passed;
}

vec2 mean_layers() { return vec2(near.layer.x, far.layer.x) / max(vec2(near.layer.y, far.layer.y), 1e-20); }

// The frame is cut into square cells of u_cell half-size texels. Each may hand its brightest light to one sprite.
#include "layers.glsl"

struct Cut {
    float share;    // of the light above the ceiling that the sprite takes: negative from near, positive from far
    float ceiling;  // a brightness
};

Cut read_cut(sampler2D cuts, ivec2 half_size_texel, bool wanted) {
    vec2 cut = fetch_clamped(cuts, ivec2((vec2(half_size_texel) + 0.5) / u_cell)).rg;
    return Cut(wanted ? cut.x : 0.0, cut.y);
}

// The part of a premultiplied colour that is brighter than the ceiling.
vec3 excess(vec4 texel, float ceiling) {
    return texel.rgb * sat(1.0 - ceiling * texel.a / max(brightness(texel.rgb), 1e-9));
}

// What the passes' buffers hold, by name, and how they are read.
#include "common/texels.glsl"
#include "layers.glsl"
#include "multiview.glsl"

const int TILE = 4;  // texels

// A texel of `sharpness` or `in_focus`.
const float NOTHING_SHARP = 0.0, PARTLY_SHARP = 0.5, WHOLLY_SHARP = 1.0;

// A texel of `layers` or `coarse_layers`: what a gather needs beside the colour. Layers count away from the focus.
struct TexelLayers {
    float near, far;                // the mean layer of what this level blurs on each side; 0 if there is nothing
    float near_beyond, far_beyond;  // the shares of the texel that are more blurred than this level's layers
};
TexelLayers texel_layers(vec4 texel) { return TexelLayers(texel.r, texel.g, texel.b, texel.a); }
vec4 as_texel(TexelLayers layers) { return vec4(layers.near, layers.far, layers.near_beyond, layers.far_beyond); }

// The circle of confusion, negative in front of the focus. `pixel` matters only with tilt.
float coc_at(float z, vec2 pixel) {
    float tilted = LENS_IS_TILTED ? dot(doflab_tilt, pixel / frame_size - 0.5) : 0.0;
    return clamp(whole_blur_px() * (1.0 - lens_focus / z - tilted), -u_largest_px, u_largest_px);
}

// Where this pixel lies in a buffer of the next level. Sizes round up, so that a texel is always exactly four finer ones.
vec2 coarser_uv(sampler2D coarser, vec2 pixel) { return 0.5 * pixel * texel_size(coarser); }

vec4 half_size_sprites(sampler2D bokeh) { return u_sprites && SPRITES_ARE_HALF_SIZE ? min(here(bokeh), BRIGHTEST) : vec4(0.0); }
vec3 near_sprites(vec4 bokeh) { return bokeh.rgb * near_share_of(bokeh); }

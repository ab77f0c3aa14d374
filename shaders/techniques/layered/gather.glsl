// Blurs the four layers of one level at once, on one side of the focus. Each vec4 holds a value for each layer.
// It reads every texel under the aperture, so there is no pattern of taps to show through.
#include "aperture.glsl"
#include "buffers.glsl"

const vec4 LAYERS = vec4(0.0, 1.0, 2.0, 3.0);

const bool MASKED = LENS_IS_MASKED && GATHER_HAS_LENS_SHAPE, CAT_EYE = LENS_HAS_CAT_EYE && GATHER_HAS_LENS_SHAPE;

float tile_reach() { return texelFetch(in_reach, ivec2(gl_FragCoord.xy) / TILE, 0)[NEAR ? 0 : 1]; }

const int EMPTY = 0;  // none of this level's layers reaches the tile
int choose_case() { return int(tile_reach() > 0.0); }

struct Tap {
    vec4 color;    // premultiplied
    vec4 disc;     // how far each layer's disc takes this texel in
    vec4 own;      // the share of its colour that belongs to each layer
    vec4 in_view;  // the share of the texel in which nothing hides each layer
};

Tap read_tap(vec4 radii, Aperture aperture, ivec2 offset) {
    ivec2 texel = ivec2(gl_FragCoord.xy) + offset;
    vec4 color = fetch_clamped(in_side, texel);
    TexelLayers layers = texel_layers(fetch_clamped(in_layers, texel));
    vec4 past = (NEAR ? layers.near : layers.far) - first_layer(level) - LAYERS;  // how far past each layer it lies
    // Seen from here, background light comes from the aperture turned half round; its own disc is then upright.
    float needed = radius_to_reach(aperture, vec2(NEAR ? offset : -offset));
    // More blur is nearer in front of the focus, and farther behind it.
    vec4 in_view = NEAR ? 1.0 - layers.near_beyond - color.a * clamp(past, 0.0, 1.0)
                        : layers.far_beyond + color.a * clamp(past + 1.0, 0.0, 1.0);
    vec4 disc = clamp(radii + 0.5 - needed, 0.0, 1.0);
    for (int i = 0; (MASKED || CAT_EYE) && i < 4; ++i) {
        vec2 point = vec2(NEAR ? offset : -offset) / radii[i];
        if (MASKED) disc[i] = mask_at(in_aperture_mask, point, 1.0 / radii[i]);
        if (CAT_EYE) disc[i] *= max(barrel_at(point, barrel_middle(uv), 1.0 / radii[i]), 1e-3);
        if (offset == ivec2(0)) disc[i] += 1e-4;  // a mask may miss every tap
    }
    return Tap(color, disc, max(1.0 - abs(past), 0.0), in_view);
}

// The taps either side of the centre in a row of a disc.
int half_row(float reach, int y) {
    return max(int(sqrt(max(reach * reach - float(y * y), 0.0)) / lens_squeeze), y == 0 ? 1 : 0);
}

mat4 colors = mat4(0.0);  // a column for each layer
vec4 in_view = vec4(0.0), summed_areas = vec4(0.0);
// How much the sharper levels, which lie in front of far layers, will let through: judged by the five nearest texels.
float finer_clear = 0.0;

void add(Tap tap, bool among_nearest) {
    colors += outerProduct(tap.color, tap.disc * tap.own);
    in_view += tap.disc * tap.in_view;
    summed_areas += tap.disc;
    finer_clear += among_nearest ? tap.in_view[0] * (1.0 / 5.0) : 0.0;
}

// This level's layers, stacked with `coarser`: all the more blurred ones.
vec4 gather(sampler2D coarser_levels) {
    vec2 at = coarser_uv(coarser_levels, gl_FragCoord.xy);
    vec4 coarser = repeat_index > 0 ? textureLod(coarser_levels, at, 0.0) : vec4(0.0);
    if (CASE == EMPTY) {
        probe_tap(int(NEAR), uv, coarser.rgb, 1.0);
        return coarser;
    }
    float reach = tile_reach();
    int rows = int(ceil(reach)) - 1;
    vec4 radii = disc_radii(level);
    Aperture aperture = lens_aperture();

    // Taps come in opposite pairs, so half of the disc is walked: the rest of the centre's row, and the rows above it.
    add(read_tap(radii, aperture, ivec2(0)), true);
    ivec2 offset = ivec2(1, 0);
    int last = half_row(reach, 0);
    do {
        bool beside = abs(offset.x) + offset.y == 1;
        add(read_tap(radii, aperture, offset), beside);
        add(read_tap(radii, aperture, -offset), beside);
        bool row_ends = offset.x == last;
        last = row_ends ? half_row(reach, offset.y + 1) : last;
        offset = row_ends ? ivec2(-last, offset.y + 1) : offset + ivec2(1, 0);
    } while (offset.y <= rows);

    vec4 areas = MASKED || CAT_EYE || LENS_IS_ROUNDED ? max(summed_areas, 1e-6) : aperture.area * radii * radii, weights = vec4(0.0);
    float clear = NEAR ? 1.0 - coarser.a : 1.0;
    for (int i = 0; i < 4; ++i) {
        int layer = NEAR ? 3 - i : i;  // front to back
        float weight = continuing_weight(in_view[layer] / areas[layer], NEAR ? clear : clear * finer_clear) / areas[layer];
        weights[layer] = weight * clear;
        clear *= 1.0 - sat(colors[layer].a * weight);
    }
    float coarser_weight = NEAR ? 1.0 : clear;

#ifdef PROBING
    // A tap's weight is known only now.
    for (int y = -rows; y <= rows; ++y) {
        for (int x = -half_row(reach, y); x <= half_row(reach, y); ++x) {
            Tap tap = read_tap(radii, aperture, ivec2(x, y));
            float cover = max(tap.color.a, 1e-9);
            probe_tap(int(NEAR), uv + vec2(x, y) / target_size, tap.color.rgb / cover, cover * dot(tap.disc * tap.own, weights));
        }
    }
    probe_tap(int(NEAR), uv, coarser.rgb, coarser_weight);
#endif
    return colors * weights + coarser * coarser_weight;
}

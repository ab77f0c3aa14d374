// Lengths are in full-size pixels. Every test is a ramp, so that a light moves into its sprite without a jump.
#include "cells.glsl"
#include "surfaces.glsl"

const float SURROUND_RADII = 3.0;              // how wide a light's surround is, in radii of its disc
const vec2 OUTSHINES = vec2(2.0, 4.0);         // the ramp of its brightness over its surround's
const vec2 WIDER_THAN_LIGHT = vec2(2.0, 3.0);  // the ramp of the disc's radius over the light's own
const vec2 HIDES_THE_GRID = vec2(4.0, 6.0);    // the ramp of the disc's radius over the light's, where it is narrowest
const float NEARBY_CELLS = 4.0;                // the width of the square that counts as a cell's neighbours
const float FADE = 0.5;                        // the most that a light loses at an edge

float ramp(vec2 ends, float x) { return smoothstep(ends[0], ends[1], x); }

// Far light is compared with far light only: sky between sharp leaves is no highlight, for it goes on behind them.
float surround_brightness(float layer) {
    float surround_px = SURROUND_RADII * radius_px_of(max(abs(layer), 1.0));
    // One read of a mip would change with the light's place among its texels. Four of a finer mip change far less.
    float lod = max(log2(surround_px / u_cell_px), 1.0);
    vec2 reach = 0.42 * exp2(lod) / target_size;  // so that the four spread about as far as the one would
    vec4 means = vec4(0.0);
    for (int i = 0; i < 4; ++i) means += 0.25 * textureLod(in_surround, uv + reach * (2.0 * vec2(i & 1, i >> 1) - 1.0), lod - 0.5);
    float all_light = means.r, far_light = means.g, far_weight = means.b;
    return max(layer > 0.0 ? far_light / max(far_weight, 1e-7) : all_light, 1e-4);
}

// A disc would pop as its small light leaves the frame, or goes behind something that is much less blurred. So it fades
// while such an edge comes near from one side. In a gap, with edges all round it, a light keeps its brightness.
float fade_near_edges(vec2 centre, float radius_px, int taps) {
    const float CLEARLY_NEARER = 0.5;   // its blur over the light's
    const float HALF_HIDDEN = 0.2;      // the length of the mean below, when an edge runs through the light
    const float GOLDEN_ANGLE = 2.39996;
    vec2 hidden_side = vec2(0.0);
    for (int i = 0; i < taps; ++i) {
        vec2 offset = sqrt((float(i / 2) + 0.5) / float(taps / 2)) * direction(float(i / 2) * GOLDEN_ANGLE + float(i % 2) * PI);
        vec2 pixel = centre + offset * min(0.25 * radius_px, u_cell_px);
        bool is_outside = pixel != clamp(pixel, vec2(0.0), frame_size);
        if (is_outside || abs(coc_at(fetch_clamped(in_depth, ivec2(pixel)).r, pixel)) < CLEARLY_NEARER * radius_px)
            hidden_side += offset / float(taps);
    }
    return 1.0 - FADE * smoothstep(0.0, HALF_HIDDEN, length(hidden_side));
}

void main() {
    float layer = here(in_peak).r, peak = here(in_peak).g;
    float threshold = surround_brightness(layer);
    float share = ramp(OUTSHINES, peak / threshold);

    // Sums over the light that stands out. All but the first are weighted by its brightness.
    vec3 energy = vec3(0.0);
    vec2 position = vec2(0.0);
    vec3 products = vec3(0.0);  // of the position: x², y² and xy
    float layers = 0.0;
    int rows = share > 0.0 ? int(u_cell_px) : 0;
    for (int y = 0; y < rows; ++y) {
        for (int x = 0; x < int(u_cell_px); ++x) {
            for (int which = 0; which < SURFACES; ++which) {
                Surface surface = surface_at(cell_corner() + ivec2(x, y), which);
                vec3 light = surface.to_sprite * excess(surface, threshold, layer);
                energy += light;
                position += brightness(light) * vec2(x, y);
                products += brightness(light) * vec3(x * x, y * y, x * y);
                layers += brightness(light) * abs(surface.layer);
            }
        }
    }
    float weight = max(brightness(energy), 1e-20);
    vec2 centre = position / weight;
    float radius = radius_px_of(max(layers / weight, 1.0));
    vec3 covariance = products / weight - centre.xyx * centre.xyy;
    float spread = sqrt(max(0.5 * (covariance.x + covariance.y), 0.0));  // standard deviation on one axis
    // A long light varies more in one direction: at the angle a, its variance is spread² + dot(stretch, (cos 2a, sin 2a)).
    vec2 stretch = vec2(0.5 * (covariance.x - covariance.y), covariance.z);
    float least_spread = sqrt(max(spread * spread - length(stretch), 0.01));

    // A disc can stand for the light only if it is much the wider of the two, and wider than a texel of the sprites.
    share *= ramp(WIDER_THAN_LIGHT, radius / max(spread, 1.0));
    // A bright surface fills cell after cell. Their discs must overlap well, or they would show the grid.
    share *= ramp(HIDES_THE_GRID, radius / least_spread);
    // A disc too faint to see is left to the gather. This also bounds how many sprites overlap, whatever their size.
    // A wide light fills many cells, whose discs add up. So a cell counts with what its neighbours have in excess too.
    float nearby_px = NEARBY_CELLS * u_cell_px;
    float nearby = (textureLod(in_surround, uv, log2(NEARBY_CELLS)).r - OUTSHINES[0] * threshold) * nearby_px * nearby_px;
    share *= ramp(FAINTEST_DISC * vec2(1.0, 2.0), max(brightness(energy), nearby) / (PI * radius * radius * threshold));

    float fade = fade_near_edges(vec2(cell_corner()) + centre + 0.5, radius, share > 0.0 && !FRAME_IS_PART ? 24 : 0);
    out_highlights = vec4(share * fade * energy, share);
    out_discs = vec4(vec2(cell_corner()) + centre + 0.5, spread, layer > 0.0 ? radius : -radius);
    out_stretch = stretch;
    out_cut = as_texel(Highlight(share, threshold, layer));
}

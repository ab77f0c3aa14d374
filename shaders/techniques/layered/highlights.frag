// Lengths are in full-size pixels. Every test is a ramp, so that a light moves into its sprite without a jump.
#include "cells.glsl"
#include "surfaces.glsl"

void main() {
    float layer = here(in_peak).r, peak = here(in_peak).g;

    // Far light is compared with far light only: sky between sharp leaves is no highlight, for it goes on behind them.
    float surround_px = 3.0 * radius_px_of(max(abs(layer), 1.0));
    vec3 around = textureLod(in_surround, uv, max(log2(surround_px / u_cell_px), 1.0)).rgb;
    float ceiling = max(layer > 0.0 ? around.g / max(around.b, 1e-7) : around.r, 1e-4);
    float share = smoothstep(2.0, 4.0, peak / ceiling);

    vec3 energy = vec3(0.0);
    vec4 moments = vec4(0.0);  // position, its square and the layer, each weighted by brightness
    int rows = share > 0.0 ? int(u_cell_px) : 0;
    for (int y = 0; y < rows; ++y) {
        for (int x = 0; x < int(u_cell_px); ++x) {
            for (int which = 0; which < SURFACES; ++which) {
                Surface surface = surface_at(cell_corner() + ivec2(x, y), which);
                vec3 light = surface.to_sprite * excess(surface.pixel, ceiling, layer);
                energy += light;
                moments += brightness(light) * vec4(x, y, x * x + y * y, abs(surface.pixel.a));
            }
        }
    }
    moments /= max(brightness(energy), 1e-20);
    float radius = radius_px_of(max(moments.w, 1.0));
    float spread = sqrt(max(0.5 * (moments.z - dot(moments.xy, moments.xy)), 0.0));  // standard deviation on one axis

    // A disc can stand for the light only if it is much the wider of the two, and wider than a texel of the sprites.
    share *= smoothstep(2.0, 3.0, radius / max(spread, 1.0));
    // A disc too faint to see is left to the gather. This also bounds how many sprites overlap, whatever their size.
    // Several views leave more to theirs, since together they give a faint disc its shape.
    float faintest = FRAME_IS_PART ? 0.08 : 0.06;
    share *= smoothstep(faintest, 2.0 * faintest, brightness(energy) / (PI * radius * radius * ceiling));

    out_highlights = vec4(share * energy, share);
    out_discs = vec4(vec2(cell_corner()) + moments.xy + 0.5, spread, layer > 0.0 ? radius : -radius);
    out_cut = vec4(share, ceiling, layer, 0.0);
}

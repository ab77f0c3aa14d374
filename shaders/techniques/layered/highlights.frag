#include "highlights.glsl"

void main() {
    vec2 peak = here(in_peak).rg;
    bool is_far = peak.y > 0.0;
    float radius = 0.5 * radius_px_of(max(abs(peak.y), 1.0));  // in half-size texels, as all lengths here

    // Far light is compared with far light only: sky between sharp leaves is no highlight, for it goes on behind them.
    vec4 around = textureLod(in_surround, uv, log2(3.0 * radius / u_cell));
    float ceiling = max(is_far ? around.y / max(around.z, 1e-4) : around.x, 1e-4);
    // A disc not much larger than a cell would show the cells.
    float share = smoothstep(2.0, 4.0, peak.x / ceiling) * smoothstep(0.6, 1.2, radius / u_cell);

    vec3 energy = vec3(0.0);
    vec4 moments = vec4(0.0);  // position, its square and the layer, each weighted by brightness
    int cell = int(u_cell), rows = share > 0.0 ? cell : 0;
    for (int y = 0; y < rows; ++y) {
        for (int x = 0; x < cell; ++x) {
            ivec2 texel = cell * ivec2(gl_FragCoord.xy) + ivec2(x, y);
            vec2 layers = fetch_clamped(in_layers, texel).rg;
            float layer = is_far ? layers.y : layers.x;
            vec4 color = is_far ? fetch_clamped(in_far, texel) : fetch_clamped(in_near, texel);
            vec3 light = excess(color, ceiling) * share_beyond(1, layer);
            energy += light;
            moments += brightness(light) * vec4(x, y, x * x + y * y, layer);
        }
    }
    moments /= max(brightness(energy), 1e-20);
    radius = 0.5 * radius_px_of(max(moments.w, 1.0));

    // A disc too faint to see stays in the pyramid. This also bounds how many sprites can overlap, whatever their size.
    share *= smoothstep(0.02, 0.04, brightness(energy) / (PI * radius * radius * ceiling));

    vec2 centre = u_cell * floor(gl_FragCoord.xy) + moments.xy + 0.5;
    float variance = max(0.5 * (moments.z - dot(moments.xy, moments.xy)), 0.0);  // along one axis
    out_highlights = vec4(share * energy, share);
    out_discs = vec4(centre, is_far ? radius : -radius, variance);
    out_cut = vec2(is_far ? share : -share, ceiling);
}

#include "layers.glsl"

void main() {
    vec4 reaches = disc_radii(level) + 0.5;
    ivec2 margin = (max(ivec2(reaches.w / lens_squeeze, reaches.w), 1) + TILE - 1) / TILE;
    vec2 widest = vec2(-1.0);  // near and far, counted from this level's first layer
    for (int y = -margin.y; y <= margin.y; ++y) {
        for (int x = -margin.x; x <= margin.x; ++x)
            widest = max(widest, fetch_clamped(in_widest, ivec2(gl_FragCoord.xy) + ivec2(x, y)).rg - first_layer(level));
    }
    ivec2 disc = clamp(ivec2(ceil(widest)), 0, 3);
    out_reach = vec2(reaches[disc.x], reaches[disc.y]) * step(-0.5, widest);
}

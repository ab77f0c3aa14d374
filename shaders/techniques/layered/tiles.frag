#include "buffers.glsl"

void main() {
    vec4 reaches = disc_radii(level) + 0.5;  // of this level's four layers
    ivec2 margin = (max(ivec2(reaches[3] / lens_squeeze, reaches[3]), 1) + TILE - 1) / TILE;
    vec2 widest = vec2(-1.0);  // near and far, counted from this level's first layer
    for (int y = -margin.y; y <= margin.y; ++y) {
        for (int x = -margin.x; x <= margin.x; ++x)
            widest = max(widest, fetch_clamped(in_widest, ivec2(gl_FragCoord.xy) + ivec2(x, y)).rg - first_layer(level));
    }
    ivec2 disc = clamp(ivec2(ceil(widest)), 0, 3);
    vec2 is_present = step(-0.5, widest);
    out_reach = vec2(reaches[disc[0]], reaches[disc[1]]) * is_present;
}

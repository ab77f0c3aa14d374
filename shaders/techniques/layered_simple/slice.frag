// Cuts one near and one far layer out of the frame, and shrinks them. Alpha is the share of the texel that they cover.
#include "layers.glsl"

void main() {
    int side = texel_px_of(level);
    vec4 near = vec4(0.0), far = vec4(0.0), uncovered = vec4(0.0);
    vec2 in_view = vec2(0.0);  // of the near layer, and of the far one
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            ivec2 pixel = side * ivec2(gl_FragCoord.xy) + ivec2(x, y);
            vec4 color = vec4(fetch_clamped(in_color, pixel).rgb, 1.0);
            float layer = layer_at(fetch_clamped(in_depth, pixel).r);
            near += color * share_in(-level, layer);
            far += color * share_in(level, layer);
            uncovered += color * in_view_of(0, layer);  // the picture without its foreground
            in_view += vec2(in_view_of(-level, layer), in_view_of(level, layer));
        }
    }
    out_near = near / float(side * side);
    out_far = far / float(side * side);
    out_uncovered = uncovered / float(side * side);
    out_in_view = in_view / float(side * side);
}

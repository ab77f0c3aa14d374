// Premultiplied colour, and CoC, at an offset in full-size texels.
vec4 tap(float x, float y) {
    vec2 at = uv + vec2(x, y) / frame_size;
    return vec4(texture(in_color, at).rgb, 1.0) * texture(in_coc, at).r;
}

void main() {
    vec4 mean = tap(0.0, 0.0);
    // A rotated grid meets more rows and columns than an upright one.
    if (u_high_quality) mean = (mean + tap(0.9, -0.4) + tap(-0.9, 0.4) + tap(0.4, 0.9) + tap(-0.4, -0.9)) / 5.0;
    out_half = vec4(mean.rgb, 1.0);
    out_half_coc = mean.a;
}

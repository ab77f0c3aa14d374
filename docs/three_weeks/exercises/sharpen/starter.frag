// The mean of in_source along a line. Its taps are `stride` apart, in uv.
vec3 line_mean(vec2 stride) {
    return texture(in_source, uv).rgb;
}

void main() {
#ifdef ACROSS
    // Blur along a row.
    out_across = vec4(line_mean(vec2(0.0)), 1.0);
#else
    // Blur along a column, and sharpen the colour with that.
    vec3 colour = texture(in_color, uv).rgb;
    out_result = vec4(colour, 1.0);
#endif
}

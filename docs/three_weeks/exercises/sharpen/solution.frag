// The mean of in_source along a line. Its taps are `stride` apart, in uv.
vec3 line_mean(vec2 stride) {
    vec3 sum = vec3(0.0);
    for (int i = -u_radius; i <= u_radius; ++i) {
        sum += texture(in_source, uv + float(i) * stride).rgb;
    }
    return sum / float(2 * u_radius + 1);
}

void main() {
#ifdef ACROSS
    out_across = vec4(line_mean(vec2(1.0, 0.0) / frame_size), 1.0);
#else
    vec3 blur = line_mean(vec2(0.0, 1.0) / frame_size);
    vec3 colour = texture(in_color, uv).rgb;
    vec3 sharp = colour + u_amount * (colour - blur);
    out_result = vec4(max(sharp, 0.0), 1.0);
#endif
}

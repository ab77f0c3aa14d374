void main() {
    vec2 path = texture(in_motion, uv).xy * u_open_frames;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < u_taps; ++i) {
        float share = (float(i) + 0.5) / float(u_taps) - 0.5;
        sum += textureLod(in_color, uv + path * share, 0.0).rgb;
    }
    out_result = vec4(sum / float(u_taps), 1.0);
}

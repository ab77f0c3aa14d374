void main() {
    vec2 path = textureLod(in_motion, uv, 0.0).xy * u_open_frames;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < u_taps; ++i) {
        vec2 at = uv + path * ((float(i) + 0.5) / float(u_taps) - (u_centred ? 0.5 : 1.0));
        vec3 color = textureLod(in_color, at, 0.0).rgb;
        sum += color;
        probe_tap(0, at, color, 1.0);
    }
    probe_scale(0, 1.0 / float(u_taps));
    out_result = vec4(sum / float(u_taps), 1.0);
}

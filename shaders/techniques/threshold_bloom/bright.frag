void main() {
    out_bright = vec4(max(texture(in_color, uv).rgb - (u_use_threshold ? u_threshold : 0.0), 0.0), 1.0);
}

void main() {
    float z = texture(in_depth, uv).r;
    float outside = abs(z - u_focus) - u_width;
    out_mask = clamp(outside / u_fade, 0.0, 1.0);
}

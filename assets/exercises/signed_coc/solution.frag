void main() {
    float z = texture(in_depth, uv).r;
    float share = (z - u_focus) / u_range;
    out_coc = clamp(share, -1.0, 1.0) * u_radius;
}

void main() {
    float z = texture(in_depth, uv).r;  // metres
    out_mask = 0.0;
}

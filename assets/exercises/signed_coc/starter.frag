void main() {
    float z = texture(in_depth, uv).r;  // metres
    out_coc = 0.0;
}

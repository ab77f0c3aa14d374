void main() {
    float z = texture(in_depth, uv).r;  // metres
    out_grey = z;
}

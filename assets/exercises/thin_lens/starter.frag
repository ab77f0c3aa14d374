void main() {
    float z = texture(in_depth, uv).r;  // metres
    float f = u_focal_length;           // millimetres
    out_coc = 0.0;
}

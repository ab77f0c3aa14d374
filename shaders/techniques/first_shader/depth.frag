void main() {
    float z = texture(in_depth, uv).r;      // this pixel's depth, in metres
    out_grey = clamp(z / u_far, 0.0, 1.0);  // 0 is black, and 1 is white
}

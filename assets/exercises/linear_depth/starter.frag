void main() {
    float d = texture(in_zbuffer, uv).r;  // from 0 to 1
    out_metres = d;
}

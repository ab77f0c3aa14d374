void main() {
    float z = texture(in_depth, uv).r;
    float share = (z - u_near) / (u_far - u_near);
    out_grey = clamp(share, 0.0, 1.0);
}

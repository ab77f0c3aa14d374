// What a rasteriser would have stored.
void main() {
    float z = texture(in_depth, uv).r;
    out_zbuffer = (1.0 / z - 1.0 / u_near) / (1.0 / u_far - 1.0 / u_near);
}

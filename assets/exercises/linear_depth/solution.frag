void main() {
    float d = texture(in_zbuffer, uv).r;
    float inverse_z = mix(1.0 / u_near, 1.0 / u_far, d);
    out_metres = 1.0 / inverse_z;
}

void main() {
    float z = texture(in_depth, uv).r;                        // this pixel's depth, in metres
    out_mask = smoothstep(0.75 * u_distance, u_distance, z);  // rises from 0 to 1 between those two
}

// The depth that is x pixels across and y up from this one.
float depth_at(int x, int y) {
    return texelFetch(in_depth, clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), ivec2(frame_size) - 1), 0).r;
}

void main() {
    float z = depth_at(0, 0);
    float across = 2.0 - z / depth_at(-1, 0) - z / depth_at(1, 0);
    float up = 2.0 - z / depth_at(0, -1) - z / depth_at(0, 1);
    out_lines = clamp(max(across, up) / u_gap, 0.0, 1.0);
}

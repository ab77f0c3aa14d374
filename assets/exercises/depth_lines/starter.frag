// The depth that is x pixels across and y up from this one. Just call it; you need not read it.
float depth_at(int x, int y) {
    return texelFetch(in_depth, clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), ivec2(frame_size) - 1), 0).r;
}

void main() {
    float z = depth_at(0, 0);
    float left = depth_at(-1, 0);
    float right = depth_at(1, 0);

    out_lines = 0.0;
}

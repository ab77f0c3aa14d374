// The depth that is x pixels across and y up from this one. Just call it; you need not read it.
float depth_at(int x, int y) {
    return texelFetch(in_depth, clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), ivec2(frame_size) - 1), 0).r;
}

void main() {
    float z = depth_at(0, 0);
    float hidden = 0.0;
    for (int y = -2; y <= 2; ++y) {
        for (int x = -2; x <= 2; ++x) {
            float seen_z = depth_at(2 * x, 2 * y);

        }
    }
    out_occlusion = 1.0;
}

// The largest count in each square of pixels.
layout(binding = 0) uniform sampler2D counts;
uniform int side;
layout(location = 0) out float out_most;

void main() {
    ivec2 first = ivec2(gl_FragCoord.xy) * side, end = min(first + side, textureSize(counts, 0));
    float most = 0.0;
    for (int y = first.y; y < end.y; ++y) {
        for (int x = first.x; x < end.x; ++x) most = max(most, texelFetch(counts, ivec2(x, y), 0).r);
    }
    out_most = most;
}

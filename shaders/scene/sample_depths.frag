// A point's depth, and the variance of the brightness round it, about as a screen would show that.
layout(binding = 0) uniform sampler2D color;
layout(binding = 1) uniform sampler2D depth;
in vec2 uv;
out vec2 depth_and_detail;

void main() {
    vec2 size = vec2(textureSize(color, 0)), sums = vec2(0.0);
    for (int i = 0; i < 25; ++i) {
        vec2 offset = vec2(i % 5 - 2, i / 5 - 2) * 0.004 * size.y / size;
        float shown = sqrt(clamp(dot(textureLod(color, uv + offset, 0.0).rgb, vec3(1.0 / 3.0)), 0.0, 1.0));
        sums += vec2(shown, shown * shown) / 25.0;
    }
    depth_and_detail = vec2(texelFetch(depth, ivec2(uv * size), 0).r, max(sums.y - sums.x * sums.x, 0.0) + 1e-5);
}

// A point's depth, and the variance of the brightness round it, about as a screen would show that.
layout(binding = 0) uniform sampler2D color;
layout(binding = 1) uniform sampler2D depth;
const ivec2 GRID = ivec2(64, 48);  // the target's size
in vec2 uv;
out vec2 depth_and_detail;

void main() {
    vec2 size = vec2(textureSize(color, 0)), sums = vec2(0.0);
    for (int i = 0; i < 25; ++i) {
        vec2 offset = vec2(i % 5 - 2, i / 5 - 2) * 0.004 * size.y / size;
        float shown = sqrt(clamp(dot(textureLod(color, uv + offset, 0.0).rgb, vec3(1.0 / 3.0)), 0.0, 1.0));
        sums += vec2(shown, shown * shown) / 25.0;
    }
    // In whole numbers, because the point may lie on the border of two texels, where GPUs round uv differently.
    ivec2 texel = (2 * ivec2(gl_FragCoord.xy) + 1) * textureSize(depth, 0) / (2 * GRID);
    depth_and_detail = vec2(texelFetch(depth, texel, 0).r, max(sums.y - sums.x * sums.x, 0.0) + 1e-5);
}

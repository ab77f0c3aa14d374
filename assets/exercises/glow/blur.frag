// A narrow Gaussian and a wide one, which together fall off as glare does.
void main() {
    vec4 sum = vec4(0.0);
    for (int y = -8; y <= 8; ++y) {
        for (int x = -8; x <= 8; ++x) {
            float squared = float(x * x + y * y);
            float weight = exp(-squared / 3.0) + 0.2 * exp(-squared / 16.0);
            sum += weight * vec4(textureLod(in_small, uv + vec2(x, y) / target_size, 0.0).rgb, 1.0);
        }
    }
    out_glow = sum / sum.a;
}

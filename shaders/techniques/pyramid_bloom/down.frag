// Jimenez 2014 takes 13 reads here. The binomial kernel is as smooth, and bilinear reads make it of nine.
void main() {
    vec2 step_uv = (u_wide_down ? 5.0 / 3.0 : 0.0) / vec2(textureSize(in_source, 0));
    vec3 sum = vec3(0.0);
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            float weight = (x == 0 ? 20.0 : 6.0) * (y == 0 ? 20.0 : 6.0) / 1024.0;
            vec2 at = uv + vec2(x, y) * step_uv;
            vec3 color = textureLod(in_source, at, 0.0).rgb;
            sum += weight * color;
            probe_tap(0, at, color, weight);
        }
    }
    out_down = vec4(sum, 1.0);
}

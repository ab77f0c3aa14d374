void main() {
    vec3 sum = vec3(0.0);
    for (int y = -u_radius; y <= u_radius; ++y) {
        for (int x = -u_radius; x <= u_radius; ++x) {
            sum += texture(in_color, uv + vec2(x, y) / frame_size).rgb;
        }
    }
    float side = float(2 * u_radius + 1);
    out_result = vec4(sum / (side * side), 1.0);
}

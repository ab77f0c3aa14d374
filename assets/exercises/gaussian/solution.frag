void main() {
    vec3 sum = vec3(0.0);
    float total = 0.0;
    for (int i = -u_radius; i <= u_radius; ++i) {
        float weight = exp(-float(i * i) / (2.0 * u_sigma * u_sigma));
        sum += weight * texture(in_source, uv + float(i) * STEP / frame_size).rgb;
        total += weight;
    }
    OUTPUT = vec4(sum / total, 1.0);
}

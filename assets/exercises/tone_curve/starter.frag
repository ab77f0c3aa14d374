void main() {
    vec3 light = texture(in_color, uv).rgb;

    out_result = vec4(light, 1.0);
}

void main() {
    vec3 color = texture(in_color, uv).rgb;

    out_result = vec4(color, 1.0);
}

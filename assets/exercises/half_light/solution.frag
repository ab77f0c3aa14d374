void main() {
    vec3 color = texture(in_color, uv).rgb;
    color = color * 0.5;
    out_result = vec4(color, 1.0);
}

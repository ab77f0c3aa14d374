void main() {
    vec3 color = texture(in_color, uv).rgb;
    color = mix(color, color * u_tint, u_amount);
    out_result = vec4(color, 1.0);
}

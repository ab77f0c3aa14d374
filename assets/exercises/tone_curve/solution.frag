void main() {
    vec3 light = texture(in_color, uv).rgb * exp2(u_exposure);
    out_result = vec4(light / (1.0 + light), 1.0);
}

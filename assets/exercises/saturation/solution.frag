void main() {
    vec3 color = texture(in_color, uv).rgb * u_gains;
    float grey = dot(color, vec3(0.2126, 0.7152, 0.0722));
    color = mix(vec3(grey), color, u_saturation);
    out_result = vec4(max(color, 0.0), 1.0);
}

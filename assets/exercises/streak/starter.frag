void main() {
    vec2 path = texture(in_motion, uv).xy;

    out_result = vec4(texture(in_color, uv).rgb, 1.0);
}

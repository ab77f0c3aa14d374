void main() {
    vec3 colour = texture(in_color, uv).rgb;
    vec2 offset = uv - 0.5;
    colour /= 1.0 + u_strength * dot(offset, offset);
    out_result = vec4(colour, 1.0);
}

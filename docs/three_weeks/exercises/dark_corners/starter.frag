void main() {
    vec3 colour = texture(in_color, uv).rgb;
    // Darken the colour here.
    out_result = vec4(colour, 1.0);
}

void main() {
    // This is one tap. Take one for each pixel of the square.
    vec3 sum = texture(in_color, uv).rgb;

    out_result = vec4(sum, 1.0);
}

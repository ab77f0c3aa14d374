void main() {
    vec3 sum = texture(in_source, uv).rgb;

    OUTPUT = vec4(sum, 1.0);
}

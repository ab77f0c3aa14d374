void main() {
    vec2 shift = (uv - 0.5) * u_spread;
    float red = texture(in_color, uv - shift).r;
    float green = texture(in_color, uv).g;
    float blue = texture(in_color, uv + shift).b;
    out_result = vec4(red, green, blue, 1.0);
}

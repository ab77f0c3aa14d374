void main() {
    vec3 color = texture(in_color, uv).rgb;  // read this pixel's colour

    out_result = vec4(color, 1.0);           // write the new colour
}

// main() runs once for each pixel. uv is the pixel's place.
void main() {
    vec3 color = texture(in_color, uv).rgb;

    // Change color here.

    out_result = vec4(color, 1.0);
}

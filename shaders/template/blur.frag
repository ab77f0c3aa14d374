// main() runs once for each pixel.
// uv is the pixel's place, from 0 to 1.

void main() {
    // Metres from the camera.
    float z = texture(in_depth, uv).r;

    // How far the lens blurs that depth, in pixels.
    float radius = u_strength * abs(lens_coc_px(z));
    vec2 reach = radius / frame_size;

    // Five taps: here, and one to each side.
    vec4 sum = texture(in_color, uv);
    sum += texture(in_color, uv + vec2(reach.x, 0));
    sum += texture(in_color, uv - vec2(reach.x, 0));
    sum += texture(in_color, uv + vec2(0, reach.y));
    sum += texture(in_color, uv - vec2(0, reach.y));
    out_result = sum / 5.0;

    // Click a pixel of the picture to see each line's values there.
}

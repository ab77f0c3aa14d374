void main() {
    vec3 color = texture(in_color, uv).rgb;            // read this pixel's colour
    float mean = (color.r + color.g + color.b) / 3.0;  // one number in place of three
    float grey = mean * u_brightness;
    out_grey = vec4(grey, grey, grey, 1.0);            // write red, green, blue and alpha
}

void main() {
    vec3 color = texture(in_color, uv).rgb;            // read this pixel's colour
    float mean = (color.r + color.g + color.b) / 3.0;  // one number in place of three
    color = mix(color, vec3(mean), u_amount);          // go that much of the way to grey
    out_result = vec4(color, 1.0);                     // write the new colour
}

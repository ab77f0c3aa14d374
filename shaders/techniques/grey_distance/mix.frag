void main() {
    vec3 color = texture(in_color, uv).rgb;
    vec3 grey = texture(in_grey, uv).rgb;            // what the first pass wrote
    float mask = texture(in_mask, uv).r;             // what the second pass wrote
    out_result = vec4(mix(color, grey, mask), 1.0);  // color at 0, grey at 1, and some of each between
}

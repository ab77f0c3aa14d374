// The colour that is x pixels across and y up from this one, as far as a screen shows it.
vec3 color_at(int x, int y) {
    return min(texelFetch(in_color, clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), ivec2(frame_size) - 1), 0).rgb, 1.0);
}

void main() {
    vec3 own = color_at(0, 0);
    vec3 left = color_at(-1, 0), right = color_at(1, 0), below = color_at(0, -1), above = color_at(0, 1);
    float highest = max(max(max(left.g, right.g), max(below.g, above.g)), own.g);
    float lowest = min(min(min(left.g, right.g), min(below.g, above.g)), own.g);
    float range = highest - lowest;
    float edge = smoothstep(u_contrast, 2.0 * u_contrast, range);
    vec3 mean = (left + right + below + above) / 4.0;
    out_result = vec4(mix(own, mean, 0.5 * edge), 1.0);
}

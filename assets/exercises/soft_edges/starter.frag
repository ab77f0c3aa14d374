// The colour that is x pixels across and y up from this one, as far as a screen shows it. Just call it.
vec3 color_at(int x, int y) {
    return min(texelFetch(in_color, clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), ivec2(frame_size) - 1), 0).rgb, 1.0);
}

void main() {
    vec3 own = color_at(0, 0);
    vec3 left = color_at(-1, 0), right = color_at(1, 0), below = color_at(0, -1), above = color_at(0, 1);

    float range = 0.0;
    float edge = smoothstep(u_contrast, 2.0 * u_contrast, range);

    out_result = vec4(own, 1.0);
}

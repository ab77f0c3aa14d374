void main() {
    float sigma = u_finest * exp2(float(level)), middle = uv[AXIS] * frame_size[AXIS];
    int size = int(frame_size[AXIS]), reach = int(4.0 * sigma) + 1;
    ivec2 texel = ivec2(gl_FragCoord.xy);
    vec4 sum = vec4(0.0);
    for (int i = int(middle) - reach; i <= int(middle) + reach; ++i) {
        float away = (float(i) + 0.5 - middle) / sigma, weight = exp(-0.5 * away * away);
        texel[AXIS] = clamp(i < 0 ? -1 - i : i < size ? i : 2 * size - 1 - i, 0, size - 1);
        vec3 color = texelFetch(in_source, texel, 0).rgb;
        sum += weight * vec4(color, 1.0);
        probe_tap(0, (vec2(texel) + 0.5) / vec2(textureSize(in_source, 0)), color, weight);
    }
    probe_scale(0, 1.0 / sum.a);
    OUTPUT = sum / sum.a;
}

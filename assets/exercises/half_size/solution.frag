void main() {
    ivec2 corner = 2 * ivec2(gl_FragCoord.xy);
    vec3 color = vec3(0.0);
    float widest = 0.0;
    for (int i = 0; i < 4; ++i) {
        ivec2 pixel = corner + ivec2(i % 2, i / 2);
        color += texelFetch(in_color, pixel, 0).rgb / 4.0;
        float coc = texelFetch(in_coc, pixel, 0).r;
        if (abs(coc) > abs(widest)) widest = coc;
    }
    out_half = vec4(color, widest);
}

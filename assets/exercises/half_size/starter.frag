void main() {
    ivec2 corner = 2 * ivec2(gl_FragCoord.xy);
    vec3 color = texelFetch(in_color, corner, 0).rgb;
    float coc = texelFetch(in_coc, corner, 0).r;
    out_half = vec4(color, coc);
}

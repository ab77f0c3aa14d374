// The colour, with the lens's CoC in its alpha.
void main() {
    out_packed = vec4(texture(in_color, uv).rgb, lens_coc_px(texture(in_depth, uv).r));
}

// The lens's own CoC, kept within the widest blur.
void main() {
    out_coc = clamp(lens_coc_px(texture(in_depth, uv).r), -u_radius, u_radius);
}

// The motion of a camera that slides sideways and a little upwards.
void main() {
    out_slide = vec2(0.08, 0.02) / max(texture(in_depth, uv).r, 1.0);
}

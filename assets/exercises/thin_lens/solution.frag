void main() {
    float z = texture(in_depth, uv).r;
    float f = u_focal_length / 1000.0;
    float diameter = (f / u_fstop) * f / (u_focus - f) * (z - u_focus) / z;
    float sensor_height = u_sensor_height / 1000.0;
    out_coc = 0.5 * diameter / sensor_height * frame_size.y;
}

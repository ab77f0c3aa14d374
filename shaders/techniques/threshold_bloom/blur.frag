void main() {
    int reach = max(int(u_radius / 4.0), 1);  // in this buffer's texels
    vec4 sum = vec4(0.0);
    for (int i = -reach; i <= reach; ++i) {
        float sigmas = 2.0 * float(i) / float(reach), weight = exp(-0.5 * sigmas * sigmas);
        vec2 at = uv + float(i) * WAY / target_size;
        vec3 color = textureLod(in_source, at, 0.0).rgb;
        sum += weight * vec4(color, 1.0);
        probe_tap(0, at, color, weight);
    }
    probe_scale(0, 1.0 / sum.a);
    OUTPUT = sum / sum.a;
}

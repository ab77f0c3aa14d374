// A blur along one line. The manifest runs it twice, and sets STEP to across and then to down.

// 1 in the middle, and nearly 0 at the radius.
float bell(int i) {
    float x = 2.5 * float(i) / float(max(u_radius, 1));
    return exp(-0.5 * x * x);
}

void main() {
    vec3 sum = vec3(0.0);
    float total = 0.0;
    for (int i = -u_radius; i <= u_radius; ++i) {
        vec2 at = uv + STEP * float(i) / frame_size;       // i pixels along the line
        vec3 tap = textureLod(in_source, at, 0.0).rgb;     // read the colour there
        float weight = u_bell ? bell(i) : 1.0;
        sum += weight * tap;
        total += weight;
        probe_tap(0, at, tap, weight);                     // only tells the probe
    }
    OUTPUT = vec4(sum / total, 1.0);
    probe_scale(0, 1.0 / total);
}

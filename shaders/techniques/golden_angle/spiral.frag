#include "common/math.glsl"

void main() {
    // Turning the last direction by a matrix saves a sine and a cosine per tap.
    mat2 turn = mat2(direction(radians(u_angle)), direction(radians(u_angle + 90.0)));
    vec2 heading = vec2(u_radius, 0.0);
    vec3 sum = vec3(0.0);
    for (int i = 1; i <= u_taps; ++i) {
        heading = turn * heading;
        vec2 at = uv + heading * sqrt(float(i)) / frame_size;
        vec3 color = textureLod(in_color, at, 0.0).rgb;
        sum += color;
        probe_tap(0, at, color, 1.0 / float(u_taps));
    }
    out_blur = vec4(sum / float(u_taps), 1.0);
}

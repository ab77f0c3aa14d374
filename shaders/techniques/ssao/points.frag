#include "common/math.glsl"
#include "common/noise.glsl"
#include "common/texels.glsl"
#include "common/view_space.glsl"

void main() {
    float z = here(in_depth).r;
    vec3 position = view_position(uv, z), normal = here(in_normal).xyz;
    vec3 across = normalize(cross(normal, abs(normal.x) < 0.7 ? vec3(1, 0, 0) : vec3(0, 1, 0)));
    mat3 from_hemisphere = mat3(across, cross(normal, across), normal);
    float turn = 2.0 * PI * ordered_noise(ivec2(gl_FragCoord.xy));

    float hidden = 0.0;
    for (int i = 0; i < u_points; ++i) {
        // A spiral over the hemisphere, with each point at another distance.
        float share = (float(i) + 0.5) / float(u_points);
        vec3 way = vec3(sqrt(share) * direction(turn + 2.39996 * float(i)), sqrt(1.0 - share));
        vec3 point = position + u_radius * mix(0.3, 1.0, fract(0.7549 * float(i))) * (from_hemisphere * way);

        vec2 at = uv_of(point);
        float seen_z = fetch_clamped(in_depth, ivec2(at * frame_size)).r;
        float weight = seen_z < -point.z - (u_bias ? 0.04 * u_radius : 0.0) ? 1.0 : 0.0;
        // Chapman 2011: what is far in front counts for less. It never counts for nothing, hence the halo.
        if (u_range_check) weight *= smoothstep(0.0, 1.0, u_radius / max(abs(z - seen_z), 1e-9));
        hidden += weight;
        probe_tap(0, at, vec3(1.0), weight);
    }
    probe_scale(0, 1.0 / float(u_points));
    out_noisy = z < camera_far ? sat(1.0 - u_strength * hidden / float(u_points)) : 1.0;
}

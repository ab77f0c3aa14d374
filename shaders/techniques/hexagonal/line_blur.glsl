// Blurs along one line, of pictures that have the signed CoC in alpha.
#include "common/math.glsl"
#include "common/texels.glsl"

// One pixel towards every second corner of the hexagon, in uv.
vec2 towards(int corner) { return direction(u_turn + float(corner) * 2.0 * PI / 3.0) / frame_size; }

// From the pixel to one corner. The probe gets its taps as `field`, with `share` of the pixel; none if that is 0.
vec3 one_way(sampler2D source, int corner, int field, float share) {
    vec2 stride = towards(corner) * abs(here(source).a) / float(u_taps);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < u_taps; ++i) {
        vec2 at = uv + (float(i) + (u_half_step ? 0.5 : 0.0)) * stride;
        vec4 tap = textureLod(source, at, 0.0);
        float weight = u_coc_weights ? abs(tap.a) + 1e-4 : 1.0;
        sum += weight * vec4(tap.rgb, 1.0);
        if (share > 0.0) probe_tap(field, at, tap.rgb, weight);
    }
    if (share > 0.0) probe_scale(field, share / sum.a);
    return sum.rgb / sum.a;
}

// Both ways, always as far as the widest blur, so that foreground can reach a sharp pixel.
vec3 both_ways(sampler2D source, int axis, bool probed) {
    vec4 centre = here(source);
    float share = 0.5 / float(u_taps), taken = 0.0;
    vec3 sum = vec3(0.0);
    for (int i = -u_taps; i < u_taps; ++i) {
        float offset_px = (float(i) + 0.5) * u_radius / float(u_taps);
        vec2 at = uv + offset_px * towards(axis);
        vec4 tap = textureLod(source, at, 0.0);
        float weight = share * smoothstep(abs(offset_px) - 0.5, abs(offset_px) + 0.5, abs(min(tap.a, centre.a)));
        sum += weight * tap.rgb;
        taken += weight;
        if (probed) probe_tap(0, at, tap.rgb, weight);
    }
    if (probed) probe_tap(0, uv, centre.rgb, 1.0 - taken);
    return sum + (1.0 - taken) * centre.rgb;
}

#include "common/math.glsl"
#include "common/texels.glsl"

const float GOLDEN_ANGLE = 2.39996323;

float coc_at(vec2 pixel) {
    return clamp(u_scale * lens_coc_px(fetch_clamped(in_depth, ivec2(floor(pixel))).r), -u_radius, u_radius);
}

void main() {
    vec3 centre = here(in_color).rgb, mean = centre;
    float own_coc = coc_at(gl_FragCoord.xy);
    float taps = 1.0, accepted = 1.0;
    float kept = 1.0;  // the share of the centre that is left in the mean. Every earlier tap fades with it
    probe_tap(0, uv, centre, 1.0);

    mat2 turn = mat2(direction(GOLDEN_ANGLE), direction(GOLDEN_ANGLE + 0.5 * PI));
    vec2 heading = vec2(1.0, 0.0);
    for (float distance_px = u_spacing; distance_px < u_radius; distance_px += u_spacing / distance_px) {
        vec2 pixel = gl_FragCoord.xy + distance_px * heading;
        vec3 color = textureLod(in_color, pixel / frame_size, 0.0).rgb;
        float coc = coc_at(pixel);
        float reach = u_limit_behind && coc > own_coc ? min(abs(coc), 2.0 * abs(own_coc)) : abs(coc);
        float reaches = smoothstep(distance_px - 0.5, distance_px + 0.5, reach);
        taps += 1.0;
        accepted += reaches;

        // Adding mix(mean, color, reaches) to a sum of n moves its mean towards the colour by reaches / n.
        float share = reaches / (u_rejected == REJECTED_MEAN ? taps : accepted);
        mean = mix(mean, color, share);
        kept *= 1.0 - share;
        probe_tap(0, pixel / frame_size, color, share / kept);
        heading = turn * heading;
    }

    float to_centre = u_rejected == REJECTED_CENTRE ? 1.0 - accepted / taps : 0.0;
    probe_scale(0, kept * (1.0 - to_centre));
    if (to_centre > 0.0) probe_tap(1, uv, centre, to_centre);
    out_result = vec4(mix(mean, centre, to_centre), 1.0);
    out_coc = own_coc;
    out_accepted = accepted / taps;
}

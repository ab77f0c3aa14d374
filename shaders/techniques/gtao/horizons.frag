// A slice is a plane through the eye and this pixel's surface. Angles in it are measured from the way to the eye.
#include "common/math.glsl"
#include "common/noise.glsl"
#include "common/texels.glsl"
#include "common/view_space.glsl"

// The cosine of the angle to the top of what a texel shows, if that shades this surface; else `lowest`.
float horizon_at(vec2 pixel, float halfway, vec3 position, vec3 normal, vec3 to_eye, float lowest) {
    vec2 texel = clamp(floor(pixel), vec2(0.0), frame_size - 1.0), at = (texel + 0.5) / frame_size;
    vec3 offset = (view_position(at, texelFetch(in_depth, ivec2(texel), 0).r) - position) / u_radius;
    // The texel is the front of a column that runs away from the eye. Only the part within the radius counts.
    float height = dot(offset, to_eye), aside_squared = max(dot(offset, offset) - height * height, 1e-9);
    // One that rises out of that sphere began somewhere since the last step, and is highest where it began.
    if (dot(offset, offset) > 1.0 && height > 0.0) aside_squared *= halfway * halfway;
    float room = sqrt(sat(1.0 - aside_squared)), top = min(height, room);
    float weight = aside_squared < 1.0 && height > -room && dot(offset, normal) > 0.02 * length(offset) ? 1.0 : 0.0;
    // The farther in front a thing is, the less likely that it reaches back to here.
    if (u_thin) weight *= sat(2.0 - 2.0 * height / u_thickness);
    probe_tap(0, at, vec3(1.0), weight);
    return mix(lowest, top * inversesqrt(aside_squared + top * top), weight);
}

// Four times the light that comes from between the eye's direction and a horizon, onto a normal that leans by `lean`
// towards that side (Jimenez et al. 2016, equation 7).
float open_arc(float cos_horizon, float sin_lean, float cos_lean) {
    float sin_horizon = sqrt(sat(1.0 - cos_horizon * cos_horizon));
    float angle = acos(clamp(cos_horizon, -1.0, 1.0));
    return 2.0 * (cos_lean * sin_horizon * sin_horizon + sin_lean * (angle - sin_horizon * cos_horizon));
}

void main() {
    float z = here(in_depth).r;
    vec3 position = view_position(uv, z), normal = here(in_normal).xyz, to_eye = normalize(-position);
    float step_px = min(u_radius * px_per_metre(z), frame_size.y) / float(u_steps);
    // Anti-aliasing's jitter differs in each draw, so its mean takes in more directions still.
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec2 noise = u_rotate ? fract(vec2(ordered_noise(pixel), ordered_noise(pixel.yx + ivec2(1, 2))) + frame_jitter_px) : vec2(0.5);

    float open = 0.0, whole = 0.0;
    int slices = z < camera_far ? u_slices : 0;
    for (int slice = 0; slice < slices; ++slice) {
        vec2 way = direction(PI * (float(slice) + noise.x) / float(u_slices));
        vec3 along = normalize(vec3(way, 0.0) - to_eye * dot(vec3(way, 0.0), to_eye));
        vec2 in_slice = vec2(dot(normal, along), max(dot(normal, to_eye), 1e-3));  // the normal's shadow on it
        float weight = length(in_slice);
        vec2 lean = in_slice / weight;

        vec2 flat_horizons = vec2(-lean.x, lean.x), horizons = flat_horizons;  // cosines, ahead and behind
        for (int i = 0; i < u_steps; ++i) {
            float reach_px = 1.0 + step_px * (float(i) + fract(noise.y + 0.618 * float(slice)));
            float halfway = max(1.0 - 0.5 * step_px / reach_px, 0.5);  // back to the last step, as a share of the reach
            vec2 reach = way * reach_px;
            horizons = max(horizons, vec2(horizon_at(gl_FragCoord.xy + reach, halfway, position, normal, to_eye, flat_horizons.x),
                                          horizon_at(gl_FragCoord.xy - reach, halfway, position, normal, to_eye, flat_horizons.y)));
        }
        open += weight * (open_arc(horizons.x, lean.x, lean.y) + open_arc(horizons.y, -lean.x, lean.y));
        whole += weight * 4.0 * (lean.y + lean.x * asin(clamp(lean.x, -1.0, 1.0)));
    }
    out_noisy = slices > 0 ? sat(1.0 - u_strength * (1.0 - open / whole)) : 1.0;
}

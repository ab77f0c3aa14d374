// Time runs from −½ as the shutter opens to ½ as it closes. A surface at q is then at q + time · its path.
#include "common/noise.glsl"
#include "common/texels.glsl"

const float NOTHING = 1000.0;  // farther than any depth

// Follows a guessed path back from this pixel. `front` is the nearest surface that really was here at that time, and
// `back` the farthest that was met at all: each as its place in pixels, and its depth.
void look_along(vec2 guess, float time, inout vec3 front, inout vec3 back) {
    vec2 place = gl_FragCoord.xy - time * guess;
    vec3 found = fetch_clamped(in_paths, ivec2(place)).xyz;
    if (found.z > back.z) back = vec3(place, found.z);
    // Its own path may differ a little from the guess, as on something that turns.
    bool was_here = distance(found.xy, guess) * abs(time) < 0.5 + 0.4 * length(guess) * abs(time);
    if (was_here && (found.z < front.z || !u_depth_test)) front = vec3(gl_FragCoord.xy - time * found.xy, found.z);
}

void main() {
    vec3 own = fetch_clamped(in_paths, ivec2(gl_FragCoord.xy)).xyz;
    vec4 nearby = u_neighbours ? fetch_clamped(in_nearby, ivec2(gl_FragCoord.xy / u_tile)) : own.xyxy;
    // About one moment for each pixel of the longest path; and none where nothing moves.
    float longest_px = max(length(nearby.xy), length(own.xy));
    int moments = longest_px < 0.5 ? 0 : min(int(longest_px) + 2, u_moments);
    float jitter = u_jitter ? ordered_noise(ivec2(gl_FragCoord.xy)) : 0.5;

    vec3 sum = vec3(0.0);
    for (int i = 0; i < moments; ++i) {
        float time = (float(i) + jitter) / float(moments) - 0.5;
        vec3 front = vec3(gl_FragCoord.xy, NOTHING), back = vec3(gl_FragCoord.xy, -NOTHING);
        look_along(own.xy, time, front, back);
        if (u_two_ways) look_along(nearby.zw, time, front, back);
        look_along(nearby.xy, time, front, back);

        vec2 at = (front.z < NOTHING ? front.xy : back.xy) / frame_size;
        vec3 color = textureLod(in_color, at, 0.0).rgb;
        sum += color;
        probe_tap(0, at, color, 1.0);
    }
    probe_scale(0, 1.0 / float(max(moments, 1)));
    out_result = moments > 0 ? vec4(sum / float(moments), 1.0) : here(in_color);
}

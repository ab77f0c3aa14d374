// Time runs from −½ as the shutter opens to ½ as it closes. A surface at q is then at q + time · its path.
#include "common/noise.glsl"
#include "common/texels.glsl"
#include "two_paths.glsl"

const float NOTHING = 1000.0;  // farther than any depth

// Follows a guessed path back from this pixel. `front` is the nearest surface that really was here at that time, and
// `back` the farthest that was met at all: each as its place in pixels, and its depth.
void look_along(vec2 guess, float time, inout vec3 front, inout vec3 back) {
    vec2 place = gl_FragCoord.xy - time * guess;
    vec3 found = texelFetch(in_paths, ivec2(clamp(place, vec2(0.0), frame_size - 1.0)), 0).xyz;
    if (found.z > back.z) back = vec3(place, found.z);
    // Its own path may differ a little from the guess, as on something that turns.
    bool was_here = distance(found.xy, guess) * abs(time) < 0.5 + 0.4 * length(guess) * abs(time);
    if (was_here && (found.z < front.z || !u_depth_test)) front = vec3(gl_FragCoord.xy - time * found.xy, found.z);
}

vec2 own_path() { return fetch_clamped(in_paths, ivec2(gl_FragCoord.xy)).xy; }
vec4 paths_nearby() { return u_neighbours ? fetch_clamped(in_nearby, ivec2(gl_FragCoord.xy / u_tile)) : own_path().xyxy; }

// How many different paths may cross this pixel, from 0 to 3. The shader is compiled for each number, as CASE.
int choose_case() {
    vec4 nearby = paths_nearby();
    vec2 own = own_path();
    float longest_px = max(length(nearby.xy), length(own)), alike_px = 0.5 + 0.25 * longest_px;
    if (longest_px < 0.5) return 0;
    if (u_two_ways && oddness(nearby.zw, nearby.xy) > alike_px && distance(nearby.zw, own) > alike_px) return 3;
    return distance(own, nearby.xy) > alike_px ? 2 : 1;
}

void main() {
    if (CASE == 0) {
        out_result = here(in_color);
        return;
    }
    vec4 nearby = paths_nearby();
    vec3 own = fetch_clamped(in_paths, ivec2(gl_FragCoord.xy)).xyz;
    int moments = min(int(0.7 * max(length(nearby.xy), length(own.xy))) + 2, u_moments);
    float jitter = u_jitter ? ordered_noise(ivec2(gl_FragCoord.xy)) : 0.5;

    vec3 sum = vec3(0.0);
    for (int i = 0; i < moments; ++i) {
        float time = (float(i) + jitter) / float(moments) - 0.5;
        vec3 front = vec3(gl_FragCoord.xy, NOTHING), back = vec3(gl_FragCoord.xy, own.z);
        look_along(own.xy, time, front, back);
        if (CASE == 3) look_along(nearby.zw, time, front, back);
        if (CASE >= 2) look_along(nearby.xy, time, front, back);

        vec2 at = (front.z < NOTHING ? front.xy : back.xy) / frame_size;
        vec3 color = textureLod(in_color, at, 0.0).rgb;
        sum += color;
        probe_tap(0, at, color, 1.0);
    }
    probe_scale(0, 1.0 / float(moments));
    out_result = vec4(sum / float(moments), 1.0);
}

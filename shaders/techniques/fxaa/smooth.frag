// in_color is screen colour, so a difference in it is about as large as it looks.
#include "common/luminance.glsl"
#include "common/math.glsl"
#include "common/texels.glsl"

float brightness(vec2 offset_px) { return luminance(textureLod(in_color, uv + offset_px / frame_size, 0.0).rgb); }
float neighbour(int x, int y) { return luminance(fetch_clamped(in_color, ivec2(gl_FragCoord.xy) + ivec2(x, y)).rgb); }

// How many pixels the edge goes on along `way`. Each read is on the edge itself, so it is the mean of both sides, and
// changes where either does. Returns that change too.
vec2 end_of_step(vec2 across, vec2 way, float on_edge, float enough) {
    float distance_px = 0.0, change = 0.0;
    for (int i = 0; i < 8 && abs(change) < enough; ++i) {
        distance_px += max(1.0, float(i) - 2.0);  // longer strides farther out
        change = brightness(0.5 * across + distance_px * way) - on_edge;
        probe_tap(0, uv + (0.5 * across + distance_px * way) / frame_size, vec3(on_edge + change), 0.0);
    }
    return vec2(distance_px - 0.5, change);
}

// The neighbour to blend with, and its share. `sides` are left, right, below and above.
vec3 blend_at_edge(float own, vec4 sides, float range) {
    vec4 corners = vec4(neighbour(-1, -1), neighbour(1, -1), neighbour(-1, 1), neighbour(1, 1));
    // The edge lies across the axis on which brightness bends more.
    float bend_x = abs(corners.x + corners.y - 2.0 * sides.z) + 2.0 * abs(sides.x + sides.y - 2.0 * own) +
                   abs(corners.z + corners.w - 2.0 * sides.w);
    float bend_y = abs(corners.x + corners.z - 2.0 * sides.x) + 2.0 * abs(sides.z + sides.w - 2.0 * own) +
                   abs(corners.y + corners.w - 2.0 * sides.y);
    vec2 axis = bend_x > bend_y ? vec2(1, 0) : vec2(0, 1), steps = (bend_x > bend_y ? sides.xy : sides.zw) - own;
    bool backwards = abs(steps.x) > abs(steps.y);
    vec2 across = backwards ? -axis : axis;
    float rise = backwards ? steps.x : steps.y;

    float lone = smoothstep(0.0, 1.0, abs((2.0 * dot(sides, vec4(1.0)) + dot(corners, vec4(1.0))) / 12.0 - own) / range);
    float share = u_specks * lone * lone;
    if (!u_search) return vec3(across, share);

    vec2 ahead = end_of_step(across, axis.yx, own + 0.5 * rise, 0.25 * abs(rise));
    vec2 behind = end_of_step(across, -axis.yx, own + 0.5 * rise, 0.25 * abs(rise));
    vec2 nearer = ahead.x < behind.x ? ahead : behind;
    // Only if the other side takes over at the nearer end does the true edge cut this pixel.
    if (nearer.y * rise > 0.0) share = max(share, 0.5 - nearer.x / (ahead.x + behind.x));
    return vec3(across, share);
}

void main() {
    vec3 color = here(in_color).rgb, blend = vec3(0.0);
    float own = luminance(color);
    vec4 sides = vec4(neighbour(-1, 0), neighbour(1, 0), neighbour(0, -1), neighbour(0, 1));
    float highest = max(max3(sides.xyz), max(sides.w, own)), range = highest + max(max3(-sides.xyz), max(-sides.w, -own));
    if (range > max(0.03, u_contrast * highest)) {
        blend = blend_at_edge(own, sides, range);
        vec3 other = fetch_clamped(in_color, ivec2(gl_FragCoord.xy + blend.xy)).rgb;
        probe_tap(0, uv, color, 1.0 - blend.z);
        probe_tap(0, uv + blend.xy / frame_size, other, blend.z);
        // The square is near enough to sRGB's curve.
        color = u_linear ? sqrt(mix(color * color, other * other, blend.z)) : mix(color, other, blend.z);
    }
    out_blend = blend.z;
    out_result = vec4(color, 1.0);
}

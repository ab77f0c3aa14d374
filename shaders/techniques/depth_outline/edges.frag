#include "common/math.glsl"
#include "common/texels.glsl"

// From 0 to 1: how surely an edge crosses the line through this pixel and its two neighbours.
float edge_along(ivec2 way) {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    // At the frame's border, the three move inwards together.
    ivec2 middle = clamp(pixel, way, max(ivec2(frame_size) - 1 - way, way));
    float z = fetch_clamped(in_depth, middle).r;
    vec2 beside = vec2(fetch_clamped(in_depth, middle - way).r, fetch_clamped(in_depth, middle + way).r);
    float standing_out = u_follow_planes ? 2.0 - z / beside.x - z / beside.y : 1.0 - z / max(beside.x, beside.y);
    float rim = smoothstep(u_gap, 1.5 * u_gap, standing_out);

    // The sky has no folds, and the far side of a rim needs no second line.
    bool is_one_surface = max(z, beside.y) < camera_far && standing_out > -2.0 * u_gap;
    float bend = dot(fetch_clamped(in_normal, middle).xyz, fetch_clamped(in_normal, middle + way).xyz);
    float fold = u_use_normals && is_one_surface ? sat((cos(radians(u_crease)) - bend) * 20.0) : 0.0;
    probe_tap(0, (vec2(middle - way) + 0.5) / frame_size, u_ink, rim);
    probe_tap(0, (vec2(middle + way) + 0.5) / frame_size, u_ink, max(rim, fold));
    return max(rim, fold);
}

void main() {
    float line = max(edge_along(ivec2(u_width, 0)), edge_along(ivec2(0, u_width)));
    out_lines = line;
    out_result = vec4(mix(here(in_color).rgb, u_ink, line), 1.0);
}

vec2 uv = gl_FragCoord.xy / target_size;  // the engine gives it to full-screen passes only
#include "aperture.glsl"
#include "layers.glsl"

in vec2 offset;
flat in vec3 light;
flat in float radius;
flat in float softness;
flat in Aperture aperture;

// Of the far blur at a point; `radius` where there is none.
float far_radius_at(vec2 point) {
    float layer = fetch_clamped(in_sorted, ivec2(2.0 * point)).a;
    return layer > 1.0 ? 0.5 * radius_px_of(layer) : radius;
}

// Each point of a disc is one ray through the aperture. If this pixel shows background that is nearer than the light,
// look where the ray crosses that depth. Sharp and near things need no test: they are laid over the discs later.
float unblocked() {
    float blocker = far_radius_at(gl_FragCoord.xy - offset / radius * min(far_radius_at(gl_FragCoord.xy), radius));
    return smoothstep(0.6, 0.8, blocker / radius);
}

void main() {
    // The sign turns foreground discs half round.
    float inside = sat((abs(radius) - radius_to_reach(aperture, offset * sign(radius))) / softness + 0.5);
    out_bokeh = inside * (radius > 0.0 ? vec4(light * unblocked(), 0.0) : vec4(light, brightness(light)));
}

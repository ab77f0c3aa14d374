// Blurs one near and one far layer with their disc, and stacks each with the more blurred layers of its side.
#include "layers.glsl"

// Shrinking a layer and enlarging it again blur it too, by as much as a disc of this radius squared, in texels.
const float RESAMPLING_BLUR = 1.4;

// What this pass wrote for the layer before, if there was one.
vec4 more_blurred(sampler2D stack) {
    return repeat_index > 0 ? read_layer(stack, level + 1, gl_FragCoord.xy * float(texel_px_of(level))) : vec4(0.0);
}

void main() {
    float wanted = radius_px_of(level) / float(texel_px_of(level));
    float radius = sqrt(max(wanted * wanted - RESAMPLING_BLUR, 0.0));
    int reach = int(radius + 0.5);
    vec4 near = vec4(0.0), far = vec4(0.0), uncovered = vec4(0.0);
    vec2 in_view = vec2(0.0);
    float area = 0.0;
    for (int y = -reach; y <= reach; ++y) {
        for (int x = -reach; x <= reach; ++x) {
            ivec2 texel = ivec2(gl_FragCoord.xy) + ivec2(x, y);
            float inside = sat(max(radius, 0.5) + 0.5 - length(vec2(x, y)));  // the disc's rim is one texel wide
            near += inside * fetch_clamped(in_near, texel);
            far += inside * fetch_clamped(in_far, texel);
            in_view += inside * fetch_clamped(in_in_view, texel).xy;
            uncovered += inside * fetch_clamped(in_uncovered, texel);
            area += inside;
            probe_tap(0, (vec2(texel) + 0.5) / target_size, fetch_clamped(in_far, texel).rgb, inside);
        }
    }
    // Dividing by the part of the disc in view, and not by all of it, continues a layer behind whatever hides it.
    vec2 divisor = u_continue_hidden ? max(in_view, 1e-3) : vec2(area);
    near /= divisor.x;
    far /= divisor.y;
    probe_scale(0, 1.0 / divisor.y);
    probe_tap(1, uv, more_blurred(in_farther).rgb, 1.0 - far.a);

    out_foreground = over(more_blurred(in_nearer), near);
    out_background = over(far, more_blurred(in_farther));
    // A lens sees round the near layer, by as far as its disc is wide. What lies there is a guess at what it hides.
    out_guess = more_blurred(in_wider) + near.a * uncovered / area;
}

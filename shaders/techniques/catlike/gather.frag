// The gather of Jasper Flick's "Depth of Field" (Catlike Coding, Advanced Rendering). in_half holds colour, with the
// signed CoC in alpha. All lengths here are in half-size texels.
//
// A lens scatters each point into a disc. A shader can only gather, so it asks of each tap: is your disc wide enough
// to reach me? Background and foreground answer separately, because only foreground may spill over sharp things.
#include "common/math.glsl"

// The taps are the centre and rings round it. The first ring has TAPS_PER_RING, the second twice as many, and so on.
const int RINGS = u_kernel == KERNEL_VERY_LARGE ? 4 : u_kernel == KERNEL_LARGE ? 3 : 2;
const int TAPS_PER_RING = u_kernel == KERNEL_SMALL ? 5 : 7;
const int TAP_COUNT = 1 + TAPS_PER_RING * RINGS * (RINGS + 1) / 2;

// A tap fades in over this distance, so that the blur grows smoothly with the CoC.
const float MARGIN = 2.0;

vec4 far_sum = vec4(0.0);  // the weighted colours, and in alpha the sum of the weights
vec4 near_sum = vec4(0.0);

// 1 if a disc of this radius reaches that far, and 0 if it falls short by the margin or more.
float reaches(float radius, float distance_to_tap) { return sat((radius - distance_to_tap) / MARGIN + 1.0); }

void add_tap(vec2 at, vec4 tap, float own_coc, float distance_to_tap) {
    // The smaller of the two CoCs keeps blurred background off anything sharper in front of it.
    float far_weight = reaches(max(0.0, min(tap.a, own_coc)), distance_to_tap);
    float near_weight = reaches(-tap.a, distance_to_tap);
    far_sum += vec4(tap.rgb, 1.0) * far_weight;
    near_sum += vec4(tap.rgb, 1.0) * near_weight;
    probe_tap(0, at, tap.rgb, far_weight);
    probe_tap(1, at, tap.rgb, near_weight);
}

void add_ring(int ring, float own_coc) {
    int taps = ring * TAPS_PER_RING;
    float radius = u_bokeh_radius * float(taps + 1) / float(RINGS * TAPS_PER_RING + 1);
    // Turning the last direction a step further is cheaper than a sine and a cosine for each tap.
    float step_angle = 2.0 * PI / float(taps);
    mat2 turn = mat2(direction(step_angle), direction(step_angle + 0.5 * PI));
    vec2 way = vec2(1.0, 0.0);
    for (int tap = 0; tap < taps; ++tap) {
        vec2 at = uv + radius * way / target_size;
        add_tap(at, textureLod(in_half, at, 0.0), own_coc, radius);
        way = turn * way;
    }
}

void main() {
    vec4 own = texelFetch(in_half, ivec2(gl_FragCoord.xy), 0);
    add_tap(uv, own, own.a, 0.0);
    // Written out, each ring is a loop of constant length, which a compiler can unroll.
    add_ring(1, own.a);
    add_ring(2, own.a);
    if (RINGS >= 3) add_ring(3, own.a);
    if (RINGS >= 4) add_ring(4, own.a);

    // Each field is the mean of its own taps. One that got none stays black.
    float far_scale = far_sum.a > 0.0 ? 1.0 / far_sum.a : 0.0;
    float near_scale = near_sum.a > 0.0 ? 1.0 / near_sum.a : 0.0;
    out_far_field = vec4(far_sum.rgb * far_scale, 1.0);
    out_near_field = vec4(near_sum.rgb * near_scale, 1.0);

    // Foreground hides the pixel in proportion to the taps that it won. The factor π makes it opaque early.
    float cover = sat(near_sum.a * (u_cover_factor ? PI : 1.0) / float(TAP_COUNT));
    out_cover = cover;
    out_gather = vec4(mix(far_sum.rgb * far_scale, near_sum.rgb * near_scale, cover), cover);
    probe_scale(0, far_scale * (1.0 - cover));
    probe_scale(1, near_scale * cover);
}

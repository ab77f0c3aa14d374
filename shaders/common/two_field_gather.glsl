// The gather of ppv2_bokeh and urp_bokeh; catlike has the plain form. It reads in_half: colour, with the signed CoC in alpha.
//
// A lens scatters each point into a disc. A shader can only gather, so it asks of each tap: is your disc wide enough
// to reach me? Background and foreground answer separately, because only foreground may spill over sharp things.
#include "common/math.glsl"
#include "common/texels.glsl"

#ifndef COVER_FACTOR
#define COVER_FACTOR PI
#endif

// The centre, then rings of ring × per_ring evenly spaced points.
struct Disc {
    int rings;
    int per_ring;
};

// 0 to 3 are small, medium, large and very_large: 16, 22, 43 and 71 taps.
Disc disc(int size) { return Disc(max(size + 1, 2), size == 0 ? 5 : 7); }

struct Gather {
    float radius;      // the disc's, in the CoC's unit
    vec2 uv_per_unit;  // of that unit
    float margin;      // over which a tap fades in, so that the blur grows smoothly with CoC
    float near_floor;  // a smaller CoC than this does not count as foreground
};

// Each technique says where a point of the unit disc goes: z is its distance from the centre.
vec3 shape_tap(float radius, vec2 unit_direction, float angle);

vec4 far_sum = vec4(0.0);  // weighted colour, and the weight
vec4 near_sum = vec4(0.0);

void add_tap(Gather gather, vec2 at, vec4 tap, float own_coc, float distance_to_tap) {
    // The smaller of the two CoCs keeps blurred background off anything sharper in front of it.
    float far_weight = sat((max(0.0, min(tap.a, own_coc)) - distance_to_tap) / gather.margin + 1.0);
    float near_weight = sat((-tap.a - distance_to_tap) / gather.margin + 1.0) * step(gather.near_floor, -tap.a);
    far_sum += vec4(tap.rgb, 1.0) * far_weight;
    near_sum += vec4(tap.rgb, 1.0) * near_weight;
    probe_tap(0, at, tap.rgb, far_weight);
    probe_tap(1, at, tap.rgb, near_weight);
}

void add_ring(Disc taps, Gather gather, float own_coc, int ring) {
    int points = ring <= taps.rings ? ring * taps.per_ring : 0;
    float radius = float(points + 1) / float(taps.rings * taps.per_ring + 1);
    float step_angle = 2.0 * PI / float(ring * taps.per_ring);
    mat2 turn = mat2(direction(step_angle), direction(step_angle + 0.5 * PI));
    vec2 unit_direction = vec2(1.0, 0.0);
    for (int point = 0; point < points; ++point) {
        vec3 offset = shape_tap(radius, unit_direction, float(point) * step_angle) * gather.radius;
        vec2 at = uv + offset.xy * gather.uv_per_unit;
        add_tap(gather, at, textureLod(in_half, at, 0.0), own_coc, offset.z);
        unit_direction = turn * unit_direction;
    }
}

void two_field_gather(Disc taps, Gather gather) {
    vec4 own = here(in_half);
    add_tap(gather, uv, own, own.a, 0.0);
    // Written out, each ring is a loop of constant length, which a compiler can unroll.
    add_ring(taps, gather, own.a, 1);
    add_ring(taps, gather, own.a, 2);
    add_ring(taps, gather, own.a, 3);
    add_ring(taps, gather, own.a, 4);

    // Foreground hides the pixel in proportion to the taps that it won. The factor π makes it opaque early.
    int tap_count = 1 + taps.per_ring * taps.rings * (taps.rings + 1) / 2;
    float cover = sat(near_sum.a * COVER_FACTOR / float(tap_count));
    float far_scale = far_sum.a > 0.0 ? 1.0 / far_sum.a : 0.0;
    float near_scale = near_sum.a > 0.0 ? 1.0 / near_sum.a : 0.0;
    out_far_field = vec4(far_sum.rgb * far_scale, 1.0);
    out_near_field = vec4(near_sum.rgb * near_scale, 1.0);
    out_cover = cover;
    out_gather = vec4(mix(far_sum.rgb * far_scale, near_sum.rgb * near_scale, cover), cover);
    probe_scale(0, far_scale * (1.0 - cover));
    probe_scale(1, near_scale * cover);
}

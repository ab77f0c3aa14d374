#include "kernel.glsl"

mat4 row_at(vec2 at) {
    mat4 parts = mat4(textureLod(in_real, at, 0.0), textureLod(in_imaginary, at, 0.0), vec4(0.0), vec4(0.0));
#if !NEAR
    if (TWO) parts = mat4(parts[0], parts[1], textureLod(in_real_2, at, 0.0), textureLod(in_imaginary_2, at, 0.0));
#endif
    return parts;
}

// What each part of a row adds to A · Re + B · Im, once it is multiplied by this tap's weight.
vec4 row_weights(int tap) { return times(MIX, kernel(tap) * vec4(1.0, -1.0, 1.0, -1.0)); }

void main() {
    float stride = stride_at(uv).y;
    vec4 sum = vec4(0.0), all_rows = vec4(0.0), whole_row = vec4(0.0);
    for (int tap = -SIDE_TAPS; tap <= SIDE_TAPS; ++tap) {
        sum += row_at(uv + vec2(0.0, x_of(tap) * stride)) * row_weights(tap);
        all_rows += row_weights(tap);
        whole_row += across_kernel(tap) / float(2 * SIDE_TAPS + 1);
    }
    float total = dot(all_rows, whole_row);  // what a picture of ones sums to

    // Far divides by its blurred CoC. Where next to none of that arrived, the texel's own colour has to do.
    float divisor = NEAR == 1 ? total : sum.a;
    bool enough = divisor / total > 1e-3;
    // Negative lobes can take the sum below zero beside a bright light.
    OUTPUT = vec4(clamp(enough ? sum.rgb / divisor : here(in_source).rgb, 0.0, 65000.0), NEAR == 1 ? sat(sum.a / total) : 1.0);

#ifdef PROBING
    // The 17 × 17 reads that the two passes make between them.
    for (int y = -SIDE_TAPS; y <= SIDE_TAPS && enough; ++y) {
        vec2 row = uv + vec2(0.0, x_of(y) * stride);
        for (int x = -SIDE_TAPS; x <= SIDE_TAPS; ++x) {
            vec2 at = row + vec2(x_of(x) * stride_at(row).x, 0.0);
            float weight = dot(row_weights(y), across_kernel(x)) / float(2 * SIDE_TAPS + 1) / divisor;
            probe_tap(NEAR, at, textureLod(in_source, at, 0.0).rgb, NEAR == 1 ? weight : weight * source_at(at, 0.0).a);
        }
    }
    if (!enough) probe_tap(NEAR, uv, here(in_source).rgb, 1.0);
#endif
}

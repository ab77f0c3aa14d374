// One direction of the blur. The manifest defines AXIS and UNDO_PREMULTIPLY for each of the two passes.
#include "common/math.glsl"
#include "common/texels.glsl"

// The weighted colour, and what it adds to the divisor.
vec4 tap(float steps, float gaussian, float own_coc) {
    vec2 at = uv + AXIS * steps * own_coc * u_step_texels / target_size;
    vec3 color = texture(in_source, at).rgb;
    float coc = texture(in_half_coc, at).r;
    float weight = gaussian * (u_edge_weights ? sat(1.0 - (own_coc - coc)) : 1.0);
    probe_tap(0, at, color, weight);
    return vec4(color, UNDO_PREMULTIPLY ? coc : 1.0) * weight;
}

void main() {
    float own_coc = here(in_half_coc).r;
    vec4 sum = tap(-4.0 / 3.0, 6.0 / 17.0, own_coc) + tap(0.0, 5.0 / 17.0, own_coc) + tap(4.0 / 3.0, 6.0 / 17.0, own_coc);
    float scale = 1.0 / (sum.a + 1e-4);
    probe_scale(0, scale);
    OUTPUT = vec4(min(sum.rgb * scale, 6e4), 1.0);  // half floats end at 65504
}

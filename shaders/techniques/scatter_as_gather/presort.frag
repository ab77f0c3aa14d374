#include "discs.glsl"

void main() {
    float z = here(in_half_depth).r, radius = radius_at(z);
    float behind = smoothstep(0.0, 1.0, (z - own_tile(in_tiles).y) / u_layer_depth);
    out_weights = opacity(radius) * vec2(behind, 1.0 - behind);

    vec3 centre = here(in_half).rgb, sum = centre;
    const int taps = u_prefilter ? 8 : 0;
    for (int i = 0; i < taps; ++i) {
        vec2 texel = gl_FragCoord.xy + radius / 8.0 * direction(float(i) * PI / 4.0);
        // A filtered read mixes four texels, and the one least like this pixel decides.
        vec4 apart = abs(textureGather(in_half_depth, texel / target_size) - z);
        float tap_z = z + max(max3(apart.xyz), apart.w);
        sum += mix(centre, textureLod(in_half, texel / target_size, 0.0).rgb, alike(z, tap_z));
    }
    out_prefiltered = vec4(sum / float(taps + 1), radius);
}

// Each takes linear light and returns sRGB-encoded screen colour.
#include "common/math.glsl"
#include "common/srgb.glsl"

vec3 tonemap_clamp(vec3 light) { return srgb_encode(sat(light)); }

// The Khronos PBR Neutral curve (2024): colours pass unchanged up to 0.76, then roll off towards white.
vec3 tonemap_neutral(vec3 light) {
    float darkest = min(light.r, min(light.g, light.b));
    light -= darkest < 0.08 ? darkest * (1.0 - darkest / 0.16) : 0.04;
    float peak = max(max3(light), 0.76);
    float compressed = 1.0 - 0.0576 / (peak - 0.52);
    float kept = 1.0 / (0.15 * (peak - compressed) + 1.0);
    return srgb_encode(sat(mix(vec3(compressed), light * (compressed / peak), kept)));
}

// AgX (Troy Sobotka), with Benjamin Wrensch's polynomial for its curve: primaries are drawn towards grey, so that
// bright colours fade to white as on film.
vec3 tonemap_agx(vec3 light) {
    const mat3 inset = mat3(0.842479, 0.042328, 0.042376, 0.078434, 0.878469, 0.078434, 0.079224, 0.079166, 0.879143);
    vec3 x = sat((log2(max(inset * light, 1e-10)) + 12.47393) / 16.5);
    vec3 curved = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
    return sat(inverse(inset) * curved);
}

// Krzysztof Narkowicz's fit of the ACES film curve (2016).
vec3 tonemap_aces(vec3 light) {
    vec3 x = 0.6 * light;
    return srgb_encode(sat(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14)));
}

// Reinhard et al. 2002, on each channel: it comes ever nearer to white, and never gets there.
vec3 tonemap_reinhard(vec3 light) { return srgb_encode(light / (1.0 + light)); }

// John Hable's filmic curve (2010), with his constants for its shoulder, its straight part and its toe.
vec3 hable_curve(vec3 x) { return (x * (0.15 * x + 0.05) + 0.004) / (x * (0.15 * x + 0.5) + 0.06) - 0.02 / 0.3; }

vec3 tonemap_hable(vec3 light) {
    const float bias = 2.0, white = 11.2;
    return srgb_encode(sat(hable_curve(bias * light) / hable_curve(vec3(white))));
}

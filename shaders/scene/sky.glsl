// The sky's radiance: a panorama, or a gradient with clouds and a glow round the sun.
#include "equirect.glsl"

layout(binding = 0) uniform sampler2D panorama;
uniform vec3 sky_zenith, sky_horizon, sky_ground;
uniform float sky_clouds;
uniform float sky_intensity;
uniform float sky_turns;
uniform vec3 to_sun;
uniform vec3 sun_light;

float lattice_value(ivec2 cell) {
    uint bits = uint(cell.x) * 0x9E3779B1u ^ uint(cell.y) * 0x85EBCA77u;
    bits = (bits ^ (bits >> 15)) * 0x2C1B3C6Du;
    return float(bits >> 8) / 16777216.0;
}

float value_noise(vec2 p) {
    ivec2 cell = ivec2(floor(p));
    vec2 t = smoothstep(0.0, 1.0, fract(p));
    return mix(mix(lattice_value(cell), lattice_value(cell + ivec2(1, 0)), t.x),
               mix(lattice_value(cell + ivec2(0, 1)), lattice_value(cell + ivec2(1, 1)), t.x), t.y);
}

// `footprint` is the angle that one pixel covers, in radians.
vec3 sky_radiance(vec3 d, float footprint) {
#ifdef PANORAMA
    float level = log2(max(footprint * float(textureSize(panorama, 0).x) / (2.0 * PI), 1.0));
    return sky_intensity * textureLod(panorama, equirect_uv(d) + vec2(sky_turns, 0.0), level).rgb;
#else
    float height = max(d.y, 0.0);
    vec3 color = mix(sky_zenith, sky_horizon, exp(-5.0 * height));
    float towards_sun = dot(d, to_sun) - 1.0;
    color += sun_light * (0.05 * exp(6.0 * towards_sun) + 0.25 * exp(150.0 * towards_sun));
#ifdef CLOUDS
    vec2 p = 2.2 * d.xz / (height + 0.16);  // on a shallow dome, so that clouds shrink towards the horizon
    float density = 0.55 * value_noise(p) + 0.27 * value_noise(2.3 * p + 7.0) + 0.12 * value_noise(5.1 * p - 3.0) +
                    0.06 * value_noise(11.7 * p);
    float edge = 0.78 - 0.56 * sky_clouds;
    vec3 cloud = (sky_horizon + 0.09 * sun_light) * (1.0 - 0.3 * smoothstep(edge + 0.1, edge + 0.4, density));
    color = mix(color, cloud, smoothstep(edge - 0.04, edge + 0.16, density) * smoothstep(0.0, 0.12, height));
#endif
    return sky_intensity * mix(sky_ground, color, exp(9.0 * min(d.y, 0.0)));
#endif
}

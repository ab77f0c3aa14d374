// Light from the sky, the sun and the file's lamps on a metal-roughness surface.
#include "equirect.glsl"
#include "sheen.glsl"
#include "traced_light.glsl"

struct Surface {
    vec3 position;
    vec3 normal;
    vec3 unbumped_normal;
    vec3 to_eye;
    vec3 diffuse;
    vec4 mirror;    // reflectance: head-on in rgb, and at a grazing angle in alpha
    vec4 specular;  // the same, of its non-metal share alone
    float roughness;
    vec4 sheen;
};

layout(binding = 11) uniform sampler2D reflections;  // of the sky, or of a probe
uniform float roughest_level;
uniform vec4 sky_harmonics[9];

uniform vec3 to_sun;
uniform vec3 sun_light;
layout(binding = 12) uniform sampler2DShadow shadow_maps;
uniform mat4 fine_shadow_from_world, wide_shadow_from_world, moving_shadow_from_world;
uniform vec3 shadow_texel_m;  // fine, wide, moving

#if LAMP_COUNT > 0
uniform vec4 lamps[3 * LAMP_COUNT];  // position and 1/range²; intensity and cone offset; scaled cone axis
#endif

// The light that a white matte surface facing n sends back.
vec3 sky_diffuse(vec3 n) {
    vec4 sum = sky_harmonics[0] + sky_harmonics[1] * n.x + sky_harmonics[2] * n.y + sky_harmonics[3] * n.z +
               sky_harmonics[4] * (n.x * n.y) + sky_harmonics[5] * (n.y * n.z) + sky_harmonics[6] * (n.z * n.x) +
               sky_harmonics[7] * (3.0 * n.z * n.z - 1.0) + sky_harmonics[8] * (n.x * n.x - n.y * n.y);
    return max(sum.rgb, 0.0);
}

float schlick(float cosine) {
    float x = 1.0 - cosine, x2 = x * x;
    return x2 * x2 * x;
}

// Light from all round, as a white matte surface sends it back; and in alpha, the share of the lamps' that arrives.
vec4 ambient(Surface s) {
    vec4 in_the_open = vec4(sky_diffuse(s.normal), 1.0);
#ifdef TRACED
#ifdef MOVES
    // What moves carries the light that was traced on it, as it would a lightmap.
    vec3 place = traced_position, facing = normalize(traced_normal) * (gl_FrontFacing ? 1.0 : -1.0);
#else
    vec3 place = s.position, facing = s.unbumped_normal;
#endif
    vec4 traced = traced_light(place, facing);
    traced.rgb *= 1.0 + 0.45 * (s.normal.y - s.unbumped_normal.y);  // bumps show, since most light is from above
    return mix(traced, in_the_open, untraced(place));
#else
    return in_the_open;
#endif
}

// What a ray from the surface finds, blurred by its roughness.
vec3 seen_along(Surface s, vec3 ray, vec3 ambient) {
#if defined(MATTE)
    return ambient;  // so rough a reflection is all but diffuse, and this saves a texture read
#elif defined(TRACED)
    vec3 seen = textureLod(reflections, equirect_uv(as_from_probe(s.position, ray)), s.roughness * roughest_level).rgb;
    return mix(as_bright_as(ambient, seen, s.normal), seen, untraced(s.position));
#else
    return textureLod(reflections, equirect_uv(ray), s.roughness * roughest_level).rgb;
#endif
}

// Schlick's approximation to Fresnel's equations.
vec3 fresnel(vec4 reflectance, float cosine) { return mix(reflectance.rgb, reflectance.aaa, schlick(cosine)); }

vec3 ambient_fresnel(Surface s, vec4 reflectance) {
    // Roughness weakens the rise in reflectance towards grazing angles.
    float gloss = 1.0 - s.roughness;
    return mix(reflectance.rgb, max(reflectance.aaa * gloss * gloss, reflectance.rgb), schlick(sat(dot(s.normal, s.to_eye))));
}

// The share of light that the sheen leaves for what lies under it.
float under_sheen(vec4 sheen, float n_v) {
#ifdef SHEEN
    return 1.0 - max3(sheen_albedo(sheen, n_v));
#else
    return 1.0;
#endif
}

vec3 ambient_light(Surface s, vec3 ambient) {
    vec3 mirrored = ambient_fresnel(s, s.mirror);
#ifdef SPECULAR
    // The strongest channel counts, or a red reflection would leave the surface cyan.
    vec3 entering = vec3(1.0 - max3(ambient_fresnel(s, s.specular)));
#else
    vec3 entering = 1.0 - mirrored;
#endif
    vec3 sum = s.diffuse * ambient * entering + seen_along(s, reflect(-s.to_eye, s.normal), ambient) * mirrored;
#ifdef SHEEN
    float n_v = sat(dot(s.normal, s.to_eye));
    sum = sum * under_sheen(s.sheen, n_v) + sheen_albedo(s.sheen, n_v) * ambient;
#endif
    return sum;
}

// What shows through a solid ball: the ray bends alike on its way in and out.
vec3 seen_through_ball(Surface s, float index, vec3 ambient) {
    vec3 inside = refract(-s.to_eye, s.normal, 1.0 / index);
    return seen_along(s, reflect(s.to_eye, inside), ambient);
}

// Lambert plus GGX with a height-correlated Smith term, times the cosine.
vec3 reflected(Surface s, vec3 to_light) {
    float n_l = sat(dot(s.normal, to_light)), n_v = max(dot(s.normal, s.to_eye), 1e-3);
    vec3 halfway = normalize(to_light + s.to_eye);
    float n_h = sat(dot(s.normal, halfway));
    float alpha = s.roughness * s.roughness;
    float spread = n_h * n_h * (alpha * alpha - 1.0) + 1.0;
    float specular = 0.5 * alpha * alpha / (spread * spread * mix(2.0 * n_l * n_v, n_l + n_v, alpha));
    float v_h = sat(dot(halfway, s.to_eye));
    vec3 diffuse = s.diffuse;
#ifdef SPECULAR
    diffuse *= 1.0 - max3(fresnel(s.specular, v_h));  // the usual 4 % is not worth taking off, but this may be all
#endif
    vec3 sum = (diffuse + fresnel(s.mirror, v_h) * specular) * (n_l / PI);
#ifdef SHEEN
    sum = sum * under_sheen(s.sheen, n_v) + sheen_reflected(s.sheen, n_l, n_v, n_h);
#endif
    return sum;
}

// `p` is within one of the maps, from -1 to 1. They lie side by side, and `first` and `side` are in texels.
float lit_share(vec3 p, float first, float side) {
    vec2 size = vec2(textureSize(shadow_maps, 0));
    p.xy = (vec2(first, 0.0) + (0.5 * p.xy + 0.5) * side) / size;
    vec3 reach = vec3(0.6 / size, 0.0);
    return 0.25 * (textureLod(shadow_maps, p + reach, 0.0) + textureLod(shadow_maps, p - reach, 0.0) +
                   textureLod(shadow_maps, p + reach * vec3(1, -1, 0), 0.0) +
                   textureLod(shadow_maps, p - reach * vec3(1, -1, 0), 0.0));
}

float sun_visibility(Surface s) {
    // Pushed off the surface by two texels, which keeps it from shadowing itself.
    vec3 push = 2.0 * s.unbumped_normal + 0.5 * to_sun;
    vec3 fine = (fine_shadow_from_world * vec4(s.position + push * shadow_texel_m.x, 1.0)).xyz;
    vec3 wide = (wide_shadow_from_world * vec4(s.position + push * shadow_texel_m.y, 1.0)).xyz;
    bool in_fine = max(abs(fine.x), abs(fine.y)) < 0.99;
    float side = float(textureSize(shadow_maps, 0).y);
    float lit = lit_share(in_fine ? fine : wide, in_fine ? 0.0 : side, side);
#ifdef MOVING_SHADOWS
    vec3 moving = (moving_shadow_from_world * vec4(s.position + push * shadow_texel_m.z, 1.0)).xyz;
    if (max(abs(moving.x), abs(moving.y)) < 0.99)
        lit = min(lit, lit_share(vec3(moving.xy, min(moving.z, 0.999)), 2.0 * side, 0.5 * side));
#endif
    return lit;
}

vec3 direct_light(Surface s, float lamps_arriving) {
    vec3 sum = vec3(0.0);
#if SUN
    sum += sun_light * reflected(s, to_sun) * sun_visibility(s);
#endif
#if LAMP_COUNT > 0
    // Falloff and cone as in KHR_lights_punctual.
    for (int i = 0; i < LAMP_COUNT; ++i) {
        vec4 place = lamps[3 * i], light = lamps[3 * i + 1];
        vec3 offset = place.xyz - s.position;
        float distance2 = max(dot(offset, offset), 1e-12);
        vec3 to_lamp = offset * inversesqrt(distance2);
        float reach = distance2 * place.w;
        float cone = sat(light.w - dot(lamps[3 * i + 2].xyz, to_lamp));
        sum += light.rgb * reflected(s, to_lamp) * (sat(1.0 - reach * reach) * cone * cone / distance2) * lamps_arriving;
    }
#endif
    return sum;
}

// glTF's metal-roughness material, with its extensions. For each map, doflab defines NAME_TEXEL as a read of one of
// the textures below, or as white if the material has no such map. NAME_UV is where it is read, if it is.

in vec3 world_position;
in vec3 world_normal;
in vec4 world_tangent;
in vec2 uv0;
in vec2 uv1;
in vec4 vertex_color;
#ifdef ABSORBING
in float mesh_scale;
#endif
#ifdef MOVES
in vec3 traced_position;
in vec3 traced_normal;
in vec3 travel;
#endif

layout(binding = 0) uniform sampler2D map0;
layout(binding = 1) uniform sampler2D map1;
layout(binding = 2) uniform sampler2D map2;
layout(binding = 3) uniform sampler2D map3;
layout(binding = 4) uniform sampler2D map4;
layout(binding = 5) uniform sampler2D map5;
layout(binding = 6) uniform sampler2D map6;
layout(binding = 7) uniform sampler2D map7;
layout(binding = 8) uniform sampler2D map8;
layout(binding = 9) uniform sampler2D map9;
uniform mat3 map0_transform, map1_transform, map2_transform, map3_transform, map4_transform;
uniform mat3 map5_transform, map6_transform, map7_transform, map8_transform, map9_transform;

uniform vec4 base_color_factor;
uniform vec3 emission_factor;
uniform vec2 metal_roughness_factor;
uniform float transmission_factor;
uniform vec3 absorption_factor;  // times the thickness in the mesh's units
uniform vec4 specular_factor;    // reflectance head-on, and strength
uniform vec4 sheen_factor;       // colour, and roughness
uniform vec3 clearcoat_factor;   // strength, roughness, and the scale of its bumps
uniform float normal_scale;
uniform float occlusion_strength;
uniform float alpha_cutoff;

vec2 mapped(mat3 transform, vec2 uv) { return (transform * vec3(uv, 1.0)).xy; }

// Sharper than the default, so that a texture's own blur is not taken for the lens's. Jitter averages the rest.
vec4 read_map(sampler2D map, vec2 uv) { return texture(map, uv, -0.75); }

vec4 base_color() {
#ifdef VERTEX_COLORS
    return base_color_factor * BASE_COLOR_TEXEL * vertex_color;
#else
    return base_color_factor * BASE_COLOR_TEXEL;
#endif
}

vec3 emission() { return emission_factor * EMISSION_TEXEL.rgb; }
vec2 metal_roughness() { return metal_roughness_factor * METAL_ROUGHNESS_TEXEL.bg; }
float occlusion() { return 1.0 + occlusion_strength * (OCCLUSION_TEXEL.r - 1.0); }

// The share that is glass.
float transmission() {
#ifdef GLASS
    return transmission_factor * METAL_ROUGHNESS_TEXEL.r;
#else
    return 0.0;
#endif
}

// What is left of light that has crossed solid glass. The front face answers for the whole way through.
vec3 attenuation() {
#ifdef ABSORBING
    return exp(-absorption_factor * THICKNESS_TEXEL.g * mesh_scale * float(gl_FrontFacing));
#else
    return vec3(1.0);
#endif
}

// What a non-metal reflects: head-on in rgb, and at a grazing angle in alpha.
vec4 specular() {
#ifdef SPECULAR
    return vec4(min(specular_factor.rgb * SPECULAR_COLOR_TEXEL.rgb, 1.0), 1.0) * specular_factor.a * SPECULAR_TEXEL.a;
#else
    return vec4(0.04, 0.04, 0.04, 1.0);
#endif
}

vec4 sheen() { return sheen_factor * vec4(SHEEN_COLOR_TEXEL.rgb, SHEEN_ROUGHNESS_TEXEL.a); }
float clearcoat() { return clearcoat_factor.x * CLEARCOAT_TEXEL.r; }
float clearcoat_roughness() { return clearcoat_factor.y * CLEARCOAT_ROUGHNESS_TEXEL.g; }

vec3 safe_normalize(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-36)); }

// On its front side.
vec3 surface_normal() {
#ifdef FLAT
    return safe_normalize(cross(safe_normalize(dFdx(world_position)), safe_normalize(dFdy(world_position)))) *
           (gl_FrontFacing ? 1.0 : -1.0);
#else
    return safe_normalize(world_normal);
#endif
}

// `normal` is the surface's own, on its front side. `texel` is a normal map's, read at `uv`.
vec3 bumped(vec3 normal, vec4 texel, vec2 uv, float scale) {
    vec3 bump = (2.0 * texel.xyz - 1.0) * vec3(scale, scale, 1.0);
#ifdef TANGENTS
    vec3 tangent = safe_normalize(world_tangent.xyz - normal * dot(normal, world_tangent.xyz));
    vec3 bitangent = cross(normal, tangent) * world_tangent.w;
#else
    // The directions in which u and v grow, solved from how position and uv change across the screen.
    vec3 along_x = dFdx(world_position), along_y = dFdy(world_position);
    vec2 uv_x = dFdx(uv), uv_y = dFdy(uv);
    float orientation = sign(uv_x.x * uv_y.y - uv_y.x * uv_x.y);
    vec3 tangent = safe_normalize(along_x * uv_y.y - along_y * uv_x.y) * orientation;
    vec3 bitangent = safe_normalize(along_y * uv_x.x - along_x * uv_y.x) * orientation;
#endif
    return safe_normalize(mat3(tangent, bitangent, normal) * bump);
}

vec3 base_normal(vec3 normal) {
#ifdef NORMAL_UV
    return bumped(normal, NORMAL_TEXEL, NORMAL_UV, normal_scale);
#else
    return normal;
#endif
}

// A coat without a map of its own is smooth, even over bumps.
vec3 clearcoat_normal(vec3 normal) {
#ifdef CLEARCOAT_NORMAL_UV
    return bumped(normal, CLEARCOAT_NORMAL_TEXEL, CLEARCOAT_NORMAL_UV, clearcoat_factor.z);
#else
    return normal;
#endif
}

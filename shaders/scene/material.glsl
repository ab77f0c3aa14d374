// glTF's metal-roughness material. A map is in use if its *_UV macro names the UV set that it reads.

in vec3 world_position;
in vec3 world_normal;
in vec4 world_tangent;
in vec2 uv0;
in vec2 uv1;
in vec4 vertex_color;

layout(binding = 0) uniform sampler2D base_color_map;
layout(binding = 1) uniform sampler2D emission_map;
layout(binding = 2) uniform sampler2D metal_roughness_map;
layout(binding = 3) uniform sampler2D normal_map;
layout(binding = 4) uniform sampler2D occlusion_map;
uniform mat3 base_color_transform, emission_transform, metal_roughness_transform, normal_transform, occlusion_transform;

uniform vec4 base_color_factor;
uniform vec3 emission_factor;
uniform vec2 metal_roughness_factor;
uniform float transmission_factor;
uniform float normal_scale;
uniform float occlusion_strength;
uniform float alpha_cutoff;

vec2 mapped(mat3 transform, vec2 uv) { return (transform * vec3(uv, 1.0)).xy; }

// Sharper than the default, so that a texture's own blur is not taken for the lens's. Jitter averages the rest.
vec4 read_map(sampler2D map, vec2 uv) { return texture(map, uv, -0.75); }

vec4 base_color() {
    vec4 color = base_color_factor;
#ifdef BASE_COLOR_UV
    color *= read_map(base_color_map, mapped(base_color_transform, BASE_COLOR_UV));
#endif
#ifdef VERTEX_COLORS
    color *= vertex_color;
#endif
    return color;
}

vec3 emission() {
#ifdef EMISSION_UV
    return emission_factor * read_map(emission_map, mapped(emission_transform, EMISSION_UV)).rgb;
#else
    return emission_factor;
#endif
}

vec2 metal_roughness() {
#ifdef METAL_ROUGHNESS_UV
    return metal_roughness_factor * read_map(metal_roughness_map, mapped(metal_roughness_transform, METAL_ROUGHNESS_UV)).bg;
#else
    return metal_roughness_factor;
#endif
}

// The share that is glass.
float transmission() {
#if !defined(GLASS)
    return 0.0;
#elif defined(METAL_ROUGHNESS_UV)
    return transmission_factor * read_map(metal_roughness_map, mapped(metal_roughness_transform, METAL_ROUGHNESS_UV)).r;
#else
    return transmission_factor;
#endif
}

float occlusion() {
#ifdef OCCLUSION_UV
    return mix(1.0, read_map(occlusion_map, mapped(occlusion_transform, OCCLUSION_UV)).r, occlusion_strength);
#else
    return 1.0;
#endif
}

vec3 safe_normalize(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-36)); }

// `normal` is the surface's own, on its front side.
vec3 bumped(vec3 normal) {
#ifdef NORMAL_UV
    vec2 uv = mapped(normal_transform, NORMAL_UV);
    vec3 bump = (2.0 * read_map(normal_map, uv).xyz - 1.0) * vec3(normal_scale, normal_scale, 1.0);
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
#else
    return normal;
#endif
}

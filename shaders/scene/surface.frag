#include "material.glsl"
#include "lighting.glsl"

uniform vec3 eye;
uniform float max_radiance;
uniform float solid_alpha;
uniform float ball_index;  // of refraction, for a ball of solid glass; else 0

#if defined(PEELING) || defined(BEHIND_LAYERS)
layout(binding = 10) uniform sampler2D last_layer;  // its depths, which are reversed
#endif
#ifdef PEELING
layout(binding = 11) uniform sampler2D solid_depth;  // in metres
#endif

const float LEAST_ROUGHNESS = 0.07;  // a smoother surface would show no highlight of a lamp, which has no size

layout(location = 0) out vec4 out_color;
layout(location = 1) out vec4 out_depth;
#ifdef WRITES_NORMAL
uniform mat3 view_from_world;
layout(location = 2) out vec4 out_normal;
#endif
#ifdef WRITES_AMBIENT
layout(location = 3) out vec4 out_ambient;
#endif
#ifdef WRITES_TRAVEL
layout(location = 4) out vec4 out_travel;
#endif

// Made finite here, once, so that no blur can spread a NaN into a black square.
vec3 finite(vec3 light) { return clamp(mix(light, vec3(0.0), isnan(light)), 0.0, max_radiance); }

// A clear coat is a mirror of its own, which takes this share of the light from all that is under it.
float coat_share(float n_v) {
#ifdef CLEARCOAT
    return clearcoat() * mix(0.04, 1.0, schlick(sat(abs(n_v))));
#else
    return 0.0;
#endif
}

void main() {
    vec4 base = base_color();
    float side = gl_FrontFacing ? 1.0 : -1.0;
    vec3 normal = surface_normal();
    vec2 finish = metal_roughness();
    vec3 body = base.rgb * (1.0 - finish.x);
    float glass = transmission();
    Surface surface = Surface(world_position, base_normal(normal) * side, normal * side, normalize(eye - world_position),
                              body * (1.0 - glass), mix(specular(), vec4(base.rgb, 1.0), finish.x), specular(),
                              clamp(finish.y, LEAST_ROUGHNESS, 1.0), sheen());
#ifdef LIT
    vec4 around = ambient(surface);
    vec3 indirect = ambient_light(surface, around.rgb) * occlusion();
    vec3 color = indirect + direct_light(surface, around.a) + emission();
#ifdef CLEARCOAT
    Surface coat = Surface(world_position, clearcoat_normal(normal) * side, normal * side, surface.to_eye, vec3(0.0),
                           vec4(1.0), vec4(1.0), clamp(clearcoat_roughness(), LEAST_ROUGHNESS, 1.0), vec4(0.0));
    vec3 coat_indirect = ambient_light(coat, around.rgb) * occlusion();
    float coated = coat_share(dot(coat.normal, coat.to_eye));
    color = mix(color, coat_indirect + direct_light(coat, around.a), coated);
    indirect = mix(indirect, coat_indirect, coated);
#endif
#else
    vec3 indirect = base.rgb - body * glass;
    vec3 color = indirect + emission();
#endif
#ifdef GLASS
    // By the unbumped normal, which every kind of draw has.
    float n_v = sat(abs(dot(normal, surface.to_eye)));
    float entering = (1.0 - coat_share(n_v)) * under_sheen(surface.sheen, n_v) * (1.0 - max3(fresnel(surface.specular, n_v)));
    vec3 through = body * glass * entering * attenuation();
#if defined(LIT) && defined(TRACED)
    if (ball_index > 0.0) {
        color += through * seen_through_ball(surface, ball_index, around.rgb);
        through = vec3(0.0);
    }
#endif
    // Alpha stops what the clearest channel stops, and the tint does the rest.
    vec3 passed = mix(vec3(1.0), through, base.a);
    float clearest = max(passed.r, max(passed.g, passed.b));
    color *= base.a / max(1.0 - clearest, 1e-4);
    base.a = 1.0 - clearest;
#endif
#ifdef TINTING
    color = indirect = passed / max(clearest, 1e-4);
#endif
#if defined(ALPHA_MASK)
    if (base.a < alpha_cutoff) discard;
#elif defined(NEARLY_OPAQUE)
    if (base.a < solid_alpha) discard;
#elif defined(SEE_THROUGH) || defined(TINTING)
    if (!(base.a > 0.0 && base.a < solid_alpha)) discard;
#endif
#if defined(PEELING) || defined(BEHIND_LAYERS)
    if (gl_FragCoord.z >= texelFetch(last_layer, ivec2(gl_FragCoord.xy), 0).r) discard;
#endif
#ifdef PEELING
    // With room for rounding, so that a label which lies on a surface stays.
    if (0.999999 / gl_FragCoord.w > texelFetch(solid_depth, ivec2(gl_FragCoord.xy), 0).r) discard;
#endif
    out_color = vec4(finite(color), 1.0);
#if defined(NEARLY_OPAQUE) || defined(SEE_THROUGH)
    out_color.a = sat(base.a);
#endif
#ifdef WRITES_NORMAL
    out_normal = vec4(view_from_world * surface.unbumped_normal, 1.0);
#endif
#ifdef WRITES_AMBIENT
    out_ambient = vec4(finite(indirect), out_color.a);
#endif
#if defined(WRITES_TRAVEL) && defined(MOVES)
    out_travel = vec4(travel, 1.0);
#elif defined(WRITES_TRAVEL)
    out_travel = vec4(0.0);
#endif
#if defined(COUNTING)
    out_color = vec4(1.0);
#elif defined(PEELING)
    out_color = vec4(gl_FragCoord.z);
#endif
#ifdef SEE_THROUGH
    // Blending averages 1/z, with which blur is linear. The steep weight lets one surface decide: the mean of a near
    // and a far one would seem to be in focus. With so small an alpha, blending nearly just adds the weights up.
    // So the densest surface decides, in whatever order they are drawn.
    float weight = pow(max(base.a, 0.002) / 0.25, 6.0);
    out_depth = vec4(weight * gl_FragCoord.w, weight, 0.0, 0.01);
#else
    out_depth = vec4(1.0 / gl_FragCoord.w);
#endif
}

#include "material.glsl"
#include "lighting.glsl"

uniform vec3 eye;
uniform float max_radiance;
uniform float solid_alpha;
uniform float ball_index;  // of refraction, for a ball of solid glass; else 0

layout(location = 0) out vec4 out_color;
layout(location = 1) out vec4 out_depth;

void main() {
    vec4 base = base_color();
    float side = gl_FrontFacing ? 1.0 : -1.0;
    vec3 normal = safe_normalize(world_normal);
    vec2 finish = metal_roughness();
    vec3 body = base.rgb * (1.0 - finish.x);
    float glass = transmission();
    Surface surface = Surface(world_position, bumped(normal) * side, normal * side, normalize(eye - world_position),
                              body * (1.0 - glass), mix(vec3(0.04), base.rgb, finish.x), clamp(finish.y, 0.07, 1.0));
#ifdef LIT
    vec4 around = ambient(surface);
    vec3 color = ambient_light(surface, around.rgb) * occlusion() + direct_light(surface, around.a) + emission();
#else
    vec3 color = base.rgb - body * glass + emission();
#endif
#ifdef GLASS
    // By the unbumped normal, which every kind of draw has.
    vec3 through = body * glass * 0.96 * (1.0 - schlick(sat(abs(dot(normal, surface.to_eye)))));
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
    color = passed / max(clearest, 1e-4);
#endif
#if defined(ALPHA_MASK)
    if (base.a < alpha_cutoff) discard;
#elif defined(NEARLY_OPAQUE)
    if (base.a < solid_alpha) discard;
#elif defined(SEE_THROUGH) || defined(TINTING)
    if (!(base.a > 0.0 && base.a < solid_alpha)) discard;
#endif
    // Made finite here, once, so that no blur can spread a NaN into a black square.
    out_color = vec4(clamp(mix(color, vec3(0.0), isnan(color)), 0.0, max_radiance), 1.0);
#if defined(NEARLY_OPAQUE) || defined(SEE_THROUGH)
    out_color.a = sat(base.a);
#endif
#ifdef SEE_THROUGH
    // Blending averages 1/z, with which blur is linear. The steep weight lets one surface decide: the mean of a near
    // and a far one would seem to be in focus.
    float weight = pow(max(base.a, 0.002) / 0.25, 4.0);
    out_depth = vec4(gl_FragCoord.w, 1.0, 0.0, weight / (1.0 + weight));
#else
    out_depth = vec4(1.0 / gl_FragCoord.w);
#endif
}

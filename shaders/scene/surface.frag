#include "material.glsl"
#include "lighting.glsl"

uniform vec3 eye;
uniform float max_radiance;
uniform float solid_alpha;

layout(location = 0) out vec4 out_color;
layout(location = 1) out vec4 out_depth;

void main() {
    vec4 base = base_color();
#ifdef LIT
    float side = gl_FrontFacing ? 1.0 : -1.0;
    vec3 normal = safe_normalize(world_normal);
    vec2 finish = metal_roughness();
    Surface surface = Surface(world_position, bumped(normal) * side, normal * side, normalize(eye - world_position),
                              base.rgb * (1.0 - finish.x), mix(vec3(0.04), base.rgb, finish.x),
                              clamp(finish.y, 0.07, 1.0));
    vec3 color = sky_light(surface) * occlusion() + direct_light(surface) + emission();
#else
    vec3 color = base.rgb + emission();
#endif
#if defined(ALPHA_MASK)
    if (base.a < alpha_cutoff) discard;
#elif defined(NEARLY_OPAQUE)
    if (base.a < solid_alpha) discard;
#elif defined(SEE_THROUGH)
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

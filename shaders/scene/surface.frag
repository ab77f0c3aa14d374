#include "material.glsl"
#include "lighting.glsl"

uniform vec3 eye;
uniform float max_radiance;

layout(location = 0) out vec4 out_color;
layout(location = 1) out float out_depth;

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
#ifdef ALPHA_MASK
    if (base.a < alpha_cutoff) discard;
#endif
    // Made finite here, once, so that no blur can spread a NaN into a black square.
    out_color = vec4(clamp(mix(color, vec3(0.0), isnan(color)), 0.0, max_radiance), sat(base.a));
    out_depth = 1.0 / gl_FragCoord.w;
}

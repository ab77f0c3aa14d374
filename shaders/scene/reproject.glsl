// Where a pixel's surface was a frame ago, from its depth, the two cameras, and how far it has travelled itself.

layout(binding = 1) uniform sampler2D depth;
layout(binding = 3) uniform sampler2D travel;
uniform mat3 ray_from_uv;
uniform vec3 eye;
uniform mat4 last_clip_from_world;

vec2 last_uv_of(vec2 uv) {
    vec3 position = eye + texelFetch(depth, ivec2(gl_FragCoord.xy), 0).r * (ray_from_uv * vec3(uv, 1.0));
#ifdef TRAVELS
    position += texelFetch(travel, ivec2(gl_FragCoord.xy), 0).xyz;
#endif
    vec4 last_clip = last_clip_from_world * vec4(position, 1.0);
    return clamp(0.5 * last_clip.xy / max(last_clip.w, 1e-9) + 0.5, -1.0, 2.0);
}

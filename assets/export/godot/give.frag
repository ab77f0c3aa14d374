// Hands the result back to Godot, whose row 0 is the top.
const bool AS_SCREEN_COLOR = false;
layout(binding = 0) uniform sampler2D result;
uniform vec2 target_size;
uniform float stored_light;

layout(location = 0) out vec4 out_color;

void main() {
    vec2 at = vec2(gl_FragCoord.x, target_size.y - gl_FragCoord.y);
    bool is_whole = textureSize(result, 0) == ivec2(target_size);
    vec3 light = is_whole ? texelFetch(result, ivec2(at), 0).rgb : textureLod(result, at / target_size, 0.0).rgb;
    if (AS_SCREEN_COLOR) light = mix(light / 12.92, pow((max(light, 0.0) + 0.055) / 1.055, vec3(2.4)), greaterThan(light, vec3(0.04045)));
    out_color = vec4(light * stored_light, 1.0);
}

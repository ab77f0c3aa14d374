// The sky as a surface of one roughness reflects it: GGX importance samples, each read from the mip whose texels
// are as large as the solid angle that the sample stands for (Colbert and Křivánek 2007).
#include "equirect.glsl"

in vec2 uv;
layout(binding = 0) uniform sampler2D sky;
uniform float roughness;
layout(location = 0) out vec4 out_color;

void main() {
    vec3 normal = equirect_direction(uv);
    vec3 tangent = normalize(cross(vec3(0, 1, 0), normal));
    mat3 frame = mat3(tangent, cross(normal, tangent), normal);
    float alpha2 = pow(max(roughness, 0.05), 4.0);
    vec2 size = vec2(textureSize(sky, 0));
    int samples = roughness > 0.0 ? 48 : 1;

    vec4 sum = vec4(0.0);
    for (int i = 0; i < samples; ++i) {
        float u = float(i) / float(samples);
        float cos2 = (1.0 - u) / (1.0 + (alpha2 - 1.0) * u);
        vec3 halfway = frame * vec3(direction(2.39996 * float(i)) * sqrt(max(1.0 - cos2, 0.0)), sqrt(cos2));
        vec3 to_light = reflect(-normal, halfway);
        float spread = max(cos2 * (alpha2 - 1.0) + 1.0, alpha2);
        float solid_angle = 4.0 * PI * spread * spread / (alpha2 * float(samples));
        float level = 0.5 * log2(solid_angle * size.x * size.y / (4.0 * PI)) + 0.5;
        sum += vec4(textureLod(sky, equirect_uv(to_light), level).rgb, 1.0) * sat(dot(normal, to_light));
    }
    out_color = sum / sum.a;
}

#include "common/math.glsl"
#include "common/texels.glsl"

// A cubic B-spline over 4×4 texels from four bilinear reads: each read falls between two texels in the proportion
// of their weights (Sigg and Hadwiger 2005).
vec3 bspline(sampler2D source) {
    vec2 position = uv * vec2(textureSize(source, 0)) - 0.5;
    vec2 t = fract(position), s = 1.0 - t;
    vec2 w0 = s * s * s / 6.0, w1 = (3.0 * t * t * t - 6.0 * t * t + 4.0) / 6.0, w3 = t * t * t / 6.0;
    vec2 high_weight = 1.0 - w0 - w1;
    vec2 low = (floor(position) - 0.5 + w1 / (w0 + w1)) * texel_size(source);
    vec2 high = (floor(position) + 1.5 + w3 / high_weight) * texel_size(source);
    return mix(mix(texture(source, low), texture(source, vec2(high.x, low.y)), high_weight.x),
               mix(texture(source, vec2(low.x, high.y)), texture(source, high), high_weight.x), high_weight.y).rgb;
}

void main() {
    vec3 blur = u_high_quality ? bspline(in_blur) : texture(in_blur, uv).rgb;
    float coc = here(in_coc).r, blend = u_quick_blend ? sat(sqrt(2.0 * PI * coc)) : coc;
    out_result = vec4(mix(here(in_color).rgb, blur, blend), 1.0);
    out_blend = blend;
}

// Makes a buffer visible. SHOW, CHANNELS and OVERLAY each name one of the choices here, and TONEMAP one of the tone
// map's curves: light that no technique has mapped is mapped as it is shown, which saves a pass.
#include "techniques/tone_map/curves.glsl"

in vec2 uv;
layout(binding = 0) uniform sampler2D source;
layout(binding = 1) uniform sampler2D depth;
uniform float exposure;
uniform float range;  // the value at the end of the colour scale
uniform float focus_m;
uniform float blur_in_limits;  // the blur at infinity, over the largest that counts as sharp
uniform vec2 tilt;
layout(location = 0) out vec4 out_color;

// The editor's legends use the same two.
const vec3 NEAR_COLOR = vec3(1.0, 0.55, 0.15);
const vec3 FAR_COLOR = vec3(0.25, 0.6, 1.0);

vec4 fetch(sampler2D from, int dx, int dy) {
    ivec2 size = textureSize(from, 0);
    return texelFetch(from, clamp(ivec2(uv * vec2(size)) + ivec2(dx, dy), ivec2(0), size - 1), 0);
}

vec3 tonemap_done(vec3 screen) { return screen; }

vec3 show_color(vec3 value) { return TONEMAP(clamp(value * exposure, 0.0, 1e12)); }
vec3 show_mask(vec3 value) { return value / range; }
vec3 show_vector(vec3 value) { return vec3(0.5 + 0.5 * value.xy / range, 0.5); }
vec3 show_normal(vec3 value) { return 0.5 + 0.5 * value; }
vec3 show_signed(vec3 value) { return (value.r < 0.0 ? NEAR_COLOR : FAR_COLOR) * sat(abs(value.r) / range); }

// White at the camera, mid grey at the focus and black at infinity.
vec3 show_depth(vec3 value) { return focus_m / (focus_m + value); }

// Red, green and blue each repeat along x, y and z, which draws a grid of cubes on the scene.
vec3 show_position(vec3 value) { return 0.1 + 0.85 * fract(value / range + 0.01); }

// Between -1 and 1 where the lens is acceptably sharp.
float lens_blur() {
    float z = fetch(depth, 0, 0).r;
    return blur_in_limits * ((z - focus_m) / z - dot(tilt, uv - 0.5));
}

float brightness(vec3 color) { return dot(color, vec3(0.2126, 0.7152, 0.0722)); }

vec3 overlay_none(vec3 color) { return color; }

vec3 overlay_zones(vec3 color) {
    float blur = lens_blur();
    return abs(blur) <= 1.0 ? color : mix(color, (blur < 0.0 ? NEAR_COLOR : FAR_COLOR) * (0.35 + 0.65 * brightness(color)), 0.7);
}

vec3 overlay_peaking(vec3 color) {
    float own = brightness(color);
    float contrast = abs(own - brightness(show_color(fetch(source, 1, 0).rgb))) + abs(own - brightness(show_color(fetch(source, 0, 1).rgb)));
    return abs(lens_blur()) <= 1.0 && contrast > 0.05 ? vec3(0.2, 1.0, 0.3) : color;
}

void main() {
    out_color = vec4(OVERLAY(SHOW(fetch(source, 0, 0).CHANNELS)), 1.0);
#ifdef MARKS_NON_FINITE
    // By the bits of the exponent, because a compiler may assume that isnan() is never true.
    uvec3 exponents = floatBitsToUint(fetch(source, 0, 0).CHANNELS) & 0x7F800000u;
    ivec2 square = ivec2(gl_FragCoord.xy) / 8;
    if (any(equal(exponents, uvec3(0x7F800000u)))) out_color.rgb = vec3(1.0, 0.0, 1.0) * ((square.x + square.y) % 2 == 0 ? 1.0 : 0.6);
#endif
}

// in_color is screen colour: from 0 to 1, and sRGB-encoded.
#include "common/luminance.glsl"
#include "common/srgb.glsl"
#include "common/table.glsl"
#include "common/texels.glsl"

// A lamp's colour multiplies light, so this one step is done in linear values. The gains leave grey as bright as it was.
vec3 white_balanced(vec3 screen) {
    vec3 gains = exp2(vec3(u_warmth, -u_tint, -u_warmth) * 0.5);
    return srgb_encode(srgb_decode(screen) * gains / luminance(gains));
}

// An S-curve whose slope at mid grey is u_contrast. A straight line of that slope would clip shadows and highlights.
vec3 with_contrast(vec3 screen) {
    vec3 from_black = pow(screen, vec3(u_contrast)), from_white = pow(1.0 - screen, vec3(u_contrast));
    return from_black / (from_black + from_white);
}

void main() {
    vec3 color = white_balanced(sat(here(in_color).rgb));
    color = with_contrast(sat(color));
    color = sat(mix(vec3(luminance(color)), color, u_saturation));
    if (u_lut) color = mix(color, look_up(in_lut, color), u_lut_strength);
    out_result = vec4(color, 1.0);
}

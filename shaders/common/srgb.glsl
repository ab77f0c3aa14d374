// The sRGB curve of IEC 61966-2-1, continued past 1.

vec3 srgb_encode(vec3 linear) {
    vec3 curved = 1.055 * pow(max(linear, 1e-12), vec3(1.0 / 2.4)) - 0.055;
    return mix(curved, 12.92 * linear, lessThanEqual(linear, vec3(0.0031308)));
}

vec3 srgb_decode(vec3 encoded) {
    vec3 curved = pow((max(encoded, 0.0) + 0.055) / 1.055, vec3(2.4));
    return mix(curved, encoded / 12.92, lessThanEqual(encoded, vec3(0.04045)));
}

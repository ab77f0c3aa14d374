// Longitude and latitude, with -z in the middle of the picture.
#include "common/math.glsl"

vec2 equirect_uv(vec3 d) {
    return vec2(atan(d.x, 1e-20 - d.z) / (2.0 * PI), asin(clamp(d.y, -1.0, 1.0)) / PI) + 0.5;
}

vec3 equirect_direction(vec2 uv) {
    vec2 longitude = direction((uv.x - 0.5) * 2.0 * PI), latitude = direction((uv.y - 0.5) * PI);
    return vec3(longitude.y * latitude.x, latitude.y, -longitude.x * latitude.x);
}

// Normals in view space, from depth alone.

layout(binding = 0) uniform sampler2D depth;
uniform vec2 half_extent;  // of the frame, one metre away
layout(location = 0) out vec4 out_normal;

vec3 position_at(ivec2 pixel) {
    ivec2 size = textureSize(depth, 0);
    float z = texelFetch(depth, clamp(pixel, ivec2(0), size - 1), 0).r;
    return z * vec3((2.0 * (vec2(pixel) + 0.5) / vec2(size) - 1.0) * half_extent, -1.0);
}

// A step along the surface. Of the two neighbours, the one nearer in depth is more likely to lie on it.
vec3 step_along(ivec2 pixel, ivec2 way) {
    vec3 here = position_at(pixel), ahead = position_at(pixel + way) - here, behind = here - position_at(pixel - way);
    bool has_ahead = all(lessThan(pixel + way, textureSize(depth, 0))), has_behind = all(greaterThanEqual(pixel - way, ivec2(0)));
    return normalize(has_ahead && (!has_behind || abs(ahead.z) < abs(behind.z)) ? ahead : behind);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 across = cross(step_along(pixel, ivec2(1, 0)), step_along(pixel, ivec2(0, 1)));
    out_normal = vec4(dot(across, across) > 1e-12 ? normalize(across) : vec3(0.0, 0.0, 1.0), 1.0);
}

// Light that was traced beforehand: the sky as far as it is seen, glowing surfaces, and bounces.
// renderer/light/lighting.hpp says how it is stored.

layout(binding = 13) uniform sampler3D light_index;
layout(binding = 14) uniform sampler3D light_atlas;
layout(binding = 15) uniform sampler3D light_lamps;
uniform vec3 light_origin, light_bricks, light_atlas_size;
uniform float light_brick_m, light_first_side;
uniform vec3 light_middle, light_core;  // a box: its middle, and half its size
uniform float light_margin_m;

uniform vec3 probe_position, room_min, room_max;
uniform vec4 reflections_glow;  // the first four harmonics of their luminance
uniform float probe_is_own;     // 1 if it was taken from within this mirror

// 0 where light was traced, rising to 1 beyond.
float untraced(vec3 position) {
#ifdef TRACED_IN_PART
    vec3 beyond = abs(position - light_middle) - light_core;
    return smoothstep(0.3, 0.95, length(max(beyond, 0.0)) / light_margin_m);
#else
    return 0.0;
#endif
}

// What a white matte surface sends back; and in alpha, the share of the lamps' light that gets to it.
vec4 traced_light(vec3 position, vec3 normal) {
    vec3 in_bricks = clamp((position - light_origin) / light_brick_m, vec3(0.0), light_bricks - 0.01);
    vec3 in_brick = 4.0 * fract(in_bricks) + 0.5;
    vec3 weights = max(normal * normal - 0.2, 0.0);
    vec4 sum = vec4(0.0);
    float total = 1e-12;
    // One read for each axis that the normal leans along, which for most walls and floors is one.
    int reads = 0;
    do {
        vec3 axis = weights.x > 0.0 ? vec3(1, 0, 0) : weights.y > 0.0 ? vec3(0, 1, 0) : vec3(0, 0, 1);
        float side = light_first_side + dot(axis, vec3(0, 2, 4)) + (dot(axis, normal) < 0.0 ? 1.0 : 0.0);
        ivec3 brick = ivec3(in_bricks) + ivec3(0, 0, side * light_bricks.z);
        vec3 slot = round(255.0 * texelFetch(light_index, brick, 0).xyz);
        float weight = dot(weights, axis) * (slot == vec3(0.0) ? 1e-4 : 1.0);
        vec3 texel = (5.0 * slot + in_brick) / light_atlas_size;
        sum += weight * vec4(textureLod(light_atlas, texel, 0.0).rgb, textureLod(light_lamps, texel, 0.0).r);
        total += weight;
        weights *= 1.0 - axis;
    } while (++reads < 3 && weights != vec3(0.0));
    return sum / total;
}

// Where the probe sees what a ray meets, if the room is a box (Lagarde and Zanuttini 2012).
vec3 as_from_probe(vec3 position, vec3 ray) {
#ifndef PROBED
    return ray;
#endif
    vec3 from = clamp(position, room_min, room_max);
    vec3 to_walls = abs(mix(room_min, room_max, step(0.0, ray)) - from) / max(abs(ray), 1e-6);
    float distance = min(to_walls.x, min(to_walls.y, to_walls.z));
    return normalize(from - probe_position + ray * (distance + 0.01 * light_brick_m));
}

// A probe from elsewhere is made as bright as this place is, so that nothing shines in a dark corner.
vec3 as_bright_as(vec3 local, vec3 mirrored, vec3 normal) {
    float there = max(dot(reflections_glow, vec4(1.0, normal)), 0.3 * reflections_glow.x);
    float ratio = dot(local, vec3(0.2126, 0.7152, 0.0722)) / max(there, 1e-9);
    vec3 fitted = mirrored * min(ratio, 2.0) + local * sat(1.0 - 2.0 / max(ratio, 1.0));
    return mix(fitted, mirrored, probe_is_own);
}

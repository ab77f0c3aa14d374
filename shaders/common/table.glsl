// Reads a parameter whose file is a .cube table. Its first two texels hold the corners of the colours that it covers,
// with the number of points along each side in alpha. The table's rows follow.
#include "common/math.glsl"

vec4 table_texel(sampler2D table, int index) {
    int width = textureSize(table, 0).x;
    return texelFetch(table, ivec2(index % width, index / width), 0);
}

// Blends the eight points of the table that lie round the colour.
vec3 look_up(sampler2D table, vec3 color) {
    vec4 low = table_texel(table, 0), high = table_texel(table, 1);
    int side = int(low.a);
    vec3 place = sat((color - low.rgb) / (high.rgb - low.rgb)) * float(side - 1);
    ivec3 first = min(ivec3(place), side - 2);
    vec3 sum = vec3(0.0);
    for (int corner = 0; corner < 8; ++corner) {
        ivec3 point = first + ivec3(corner & 1, (corner >> 1) & 1, corner >> 2);
        vec3 nearness = 1.0 - abs(place - vec3(point));
        sum += nearness.x * nearness.y * nearness.z * table_texel(table, 2 + point.x + side * (point.y + side * point.z)).rgb;
    }
    return sum;
}

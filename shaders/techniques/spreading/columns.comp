#include "sums.glsl"

layout(local_size_x = 32) in;

uvec4 channels(usampler2D corners, ivec2 point) {
    return uvec4(texelFetch(corners, channel_texel(point, 0), 0).r, texelFetch(corners, channel_texel(point, 1), 0).r,
                 texelFetch(corners, channel_texel(point, 2), 0).r, texelFetch(corners, channel_texel(point, 3), 0).r);
}

void main() {
    int x = int(gl_GlobalInvocationID.x);
    if (x >= int(target_size.x)) return;
    Wide once = ZERO, twice = ZERO;
    for (int y = 0; y < int(target_size.y); ++y) {
        Wide corner = Wide(channels(in_corners_low, ivec2(x, y)), channels(in_corners_high, ivec2(x, y)));
        once = plus(once, corner);
        twice = plus(twice, once);

        ivec2 texel = ivec2(x, y);
        imageStore(out_columns_low, texel, u_shape == SHAPE_TENT ? twice.low : once.low);
        imageStore(out_columns_high, texel, u_shape == SHAPE_TENT ? twice.high : once.high);
#ifdef WRITES_CORNERS
        imageStore(out_corners, texel, value_of(corner).gggg);
        imageStore(out_up_once, texel, value_of(once).gggg);
        imageStore(out_up_twice, texel, value_of(twice).gggg);
#endif
    }
}

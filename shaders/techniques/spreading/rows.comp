#include "sums.glsl"

layout(local_size_x = 32) in;

void main() {
    int y = int(gl_GlobalInvocationID.x);
    if (y >= int(target_size.y)) return;
    Wide once = ZERO, twice = ZERO;
    for (int x = 0; x < int(target_size.x); ++x) {
        once = plus(once, Wide(texelFetch(in_columns_low, ivec2(x, y), 0), texelFetch(in_columns_high, ivec2(x, y), 0)));
        twice = plus(twice, once);

        imageStore(out_sums, ivec2(x, y), u_shape == SHAPE_TENT ? value_of(twice) : value_of(once));
#ifdef WRITES_ACROSS_ONCE
        imageStore(out_across_once, ivec2(x, y), value_of(once).gggg);
#endif
    }
}

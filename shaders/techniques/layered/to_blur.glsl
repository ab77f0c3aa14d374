// The surfaces as the passes that blur take them. With one view, they are those of the frame.
#include "surfaces.glsl"

Surface surface_to_blur(ivec2 texel, float z, int which) {
    vec4 narrowed = which == SOLID ? fetch_clamped(in_narrowed, texel) : fetch_clamped(in_narrowed_veil, texel);
    return in_this_view(surface_at(texel, z, which), narrowed);
}

Surface surface_to_blur(ivec2 texel, int which) { return surface_to_blur(texel, fetch_clamped(in_depth, texel).r, which); }

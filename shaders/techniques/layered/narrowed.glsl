// The surfaces as they are to be blurred: in one of several views, as the passes named Narrow have left them.
#include "surfaces.glsl"

Surface surface_to_blur(ivec2 texel, float z, int which) {
    Surface surface = surface_at(texel, z, which);
    if (FRAME_IS_PART) surface.pixel = which == 0 ? fetch_clamped(in_narrowed, texel) : fetch_clamped(in_narrowed_veil, texel);
    return surface;
}

Surface surface_to_blur(ivec2 texel, int which) { return surface_to_blur(texel, fetch_clamped(in_depth, texel).r, which); }

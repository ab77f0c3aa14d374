#include "common/texels.glsl"
#include "curves.glsl"

void main() {
    // Exposure comes first, because it decides which part of the curve the light falls on.
    vec3 light = clamp(here(in_color).rgb * exp2(u_exposure), 0.0, 1e12);
    vec3 screen = u_curve == CURVE_NEUTRAL    ? tonemap_neutral(light)
                  : u_curve == CURVE_AGX      ? tonemap_agx(light)
                  : u_curve == CURVE_ACES     ? tonemap_aces(light)
                  : u_curve == CURVE_REINHARD ? tonemap_reinhard(light)
                  : u_curve == CURVE_HABLE    ? tonemap_hable(light)
                                              : tonemap_clamp(light);
    out_result = vec4(screen, 1.0);
}

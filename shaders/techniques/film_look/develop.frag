#include "common/luminance.glsl"
#include "common/math.glsl"
#include "common/noise.glsl"
#include "common/srgb.glsl"
#include "common/texels.glsl"

// From −1 to 1, and most often near 0. Dither of this shape leaves an error that is the same at every brightness.
float triangular_noise(ivec2 cell, int seed) { return white_noise(cell, 2 * seed) - white_noise(cell, 2 * seed + 1); }

void main() {
    // cos⁴ θ = 1 / (1 + tan² θ)², with the angle scaled so that the corners lose just u_vignette.
    float off_axis = length((2.0 * uv - 1.0) * frame_size) / length(frame_size);
    float falloff = 1.0 + (inversesqrt(1.0 - u_vignette) - 1.0) * off_axis * off_axis;
    vec3 color = srgb_encode(srgb_decode(sat(here(in_color).rgb)) / (falloff * falloff));

    // A grain keeps its size against the frame, and not against the pixel.
    ivec2 grain = ivec2(gl_FragCoord.xy / max(1.0, floor(frame_size.y / 720.0)));
    float brightness = luminance(color);
    color += u_grain * 4.0 * brightness * (1.0 - brightness) * triangular_noise(grain, frame_number + 1);
    if (u_dither) color += triangular_noise(ivec2(gl_FragCoord.xy), 0) / 255.0;
    out_result = vec4(sat(color), 1.0);
}

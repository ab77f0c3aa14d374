#include "common/math.glsl"
#include "common/texels.glsl"

// Over four pixels' width along `way`, which is the width of the noise's pattern.
float blurred(sampler2D shade, ivec2 way) {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    // On a plane, 1 / z changes evenly across the frame. So the gentler side's slope says where this surface goes on.
    float nearness[5];
    for (int i = 0; i < 5; ++i) nearness[i] = 1.0 / fetch_clamped(in_depth, pixel + (i - 2) * way).r;
    float ahead = nearness[3] - nearness[2], behind = nearness[2] - nearness[1];
    float slope = abs(ahead) < abs(behind) ? ahead : behind;

    vec2 sum = vec2(0.0);
    for (int i = 0; i < 5; ++i) {
        float off_m = abs(nearness[i] - nearness[2] - float(i - 2) * slope) / (nearness[2] * nearness[2]);
        float weight = (i == 0 || i == 4 ? 0.5 : 1.0) * (u_keep_edges ? sat(1.0 - off_m / (0.2 * u_radius)) : 1.0);
        sum += weight * vec2(fetch_clamped(shade, pixel + (i - 2) * way).r, 1.0);
    }
    return sum.x / sum.y;
}

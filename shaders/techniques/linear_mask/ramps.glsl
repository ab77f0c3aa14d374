#include "common/math.glsl"
#include "common/texels.glsl"

// 1 is blurred and 0 is sharp.
float mask_at(float z) {
    float near = sat(1.0 - (z - u_near_distance) / u_near_range);
    float far = sat((z - (u_far_distance - u_far_range)) / u_far_range);
    return max(near, far);
}

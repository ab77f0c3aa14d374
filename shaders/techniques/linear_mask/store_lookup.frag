#include "ramps.glsl"

void main() {
    out_lookup = mask_at(uv.x * camera_far);
}

#include "ramps.glsl"

void main() {
    if (u_storage == STORAGE_DIRECT) {
        out_mask = mask_at(here(in_depth).r);
    } else if (u_storage == STORAGE_ALPHA) {
        out_mask = here(in_stored).r;
    } else if (u_storage == STORAGE_PACKED) {
        vec2 digits = here(in_stored).rg;
        out_mask = mask_at((digits.x + digits.y / 127.0) * camera_far);
    } else {
        out_mask = texture(in_stored, vec2(here(in_depth).r / camera_far, 0.5)).r;
    }
}

const bool NEAR = true;
#include "gather.glsl"

void main() {
    out_foreground = gather(int(u_levels) - repeat_index, in_coarser);
}

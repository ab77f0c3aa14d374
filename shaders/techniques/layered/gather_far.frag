const bool NEAR = false;
#include "gather.glsl"

void main() {
    out_background = gather(in_coarser);
}

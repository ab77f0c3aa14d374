// One step down or up: only the target's size tells them apart.
#include "common/tent.glsl"

void main() {
    OUTPUT = tent(in_source, u_spread);
}

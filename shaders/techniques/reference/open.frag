#include "barrel.glsl"

void main() {
    out_open = past_the_barrel();
}

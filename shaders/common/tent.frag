#include "common/tent.glsl"

void main() {
    OUTPUT = tent(in_source, 0.5);
}

#include "common/texels.glsl"

void main() {
    out_result = here(in_color);
}

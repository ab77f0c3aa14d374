#include "common/texels.glsl"

void main() {
    out_evened = here(in_mean) / here(in_open).r;
}

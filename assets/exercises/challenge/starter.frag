#include "common/math.glsl"

void main() {
    vec4 own = texture(in_color, uv);  // own.a is the CoC
    out_result = vec4(own.rgb, 1.0);
}

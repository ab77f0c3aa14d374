// The complex kernel. A vec2 is (real, imaginary), and a vec4 holds one such for each of two components.
#include "coc.glsl"

const int SIDE_TAPS = 8;
const bool TWO = NEAR == 0 && u_components == COMPONENTS_TWO;

// Niemitalo's fits to a disc. Lower-case a and b shape each component; MIX is its (A, B).
const vec2 a = TWO ? vec2(0.886528, 1.960518) : vec2(0.862325);
const vec2 b = TWO ? vec2(5.268909, 1.558213) : vec2(1.624835);
const vec4 MIX = TWO ? vec4(0.411259, -0.548794, 0.513282, 4.561110) : vec4(0.767583, 1.862321, 0.0, 0.0);
const float RIM = 1.104;  // the x at which the disc is half as bright

float x_of(int tap) { return (1.0 + u_transition) * float(tap) / float(SIDE_TAPS); }

vec4 kernel(int tap) {
    float x = x_of(tap);
    return exp(-a * x * x).xxyy * vec4(direction(b.x * x * x), direction(b.y * x * x));
}

// The blur across keeps this much of each weight.
vec4 across_kernel(int tap) { return kernel(tap) * (u_imaginary ? vec4(1.0) : vec4(1.0, 0.0, 1.0, 0.0)); }

vec4 times(vec4 p, vec4 q) { return p.xxzz * q + p.yyww * q.yxwz * vec4(-1.0, 1.0, -1.0, 1.0); }

// The blur's radius at a texel, in uv for each unit of x.
vec2 stride_at(vec2 at) {
    float radius_px = NEAR == 1 ? widened_px(in_widened, at) : textureLod(in_source, at, 0.0).a;
    return sqrt(max(radius_px * radius_px - HALF_SIZE_BLUR, 0.0)) / RIM / frame_size;
}

// What is blurred. Far colour is premultiplied by its CoC. Near's alpha says whether the tap is foreground.
vec4 source_at(vec2 at, float own_px) {
    vec4 tap = textureLod(in_source, at, 0.0);
    return NEAR == 1 ? vec4(tap.rgb, sat(-2.0 * tap.a / max(own_px, 1.0) - 0.5)) : vec4(tap.rgb, 1.0) * tap.a / max(u_radius, 1.0);
}

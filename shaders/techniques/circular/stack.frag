#include "coc.glsl"

// Under the blur of half size itself, mixing in the sharp picture gives about the right spread.
float strength(float radius_px) { return sat(radius_px * radius_px / HALF_SIZE_BLUR); }

void main() {
    vec4 near = texture(in_near_field, uv);
    float to_far = strength(max(coc_px(here(in_depth).r), 0.0));
    float to_near = sat(3.0 * near.a) * strength(widened_px(in_widened, uv));
    out_result = vec4(mix(mix(here(in_color).rgb, texture(in_far_field, uv).rgb, to_far), near.rgb, to_near), 1.0);
    out_blend = 1.0 - (1.0 - to_far) * (1.0 - to_near);
}

// Lays the half-size blur over the sharp picture. in_tent holds the blur, with the foreground's cover in alpha.
#include "common/texels.glsl"

void main() {
    float coc = here(in_coc).r;
    vec4 blur = texture(in_tent, uv);
    // The blur shows where this pixel is out of focus, and also where blurred foreground covers it. What is left of the
    // sharp picture is (1 - strength)(1 - cover).
    float strength = smoothstep(0.1, 1.0, u_blend_near ? abs(coc) : coc);
    float share = strength + blur.a - strength * blur.a;
    out_result = vec4(mix(here(in_color).rgb, blur.rgb, share), 1.0);
    out_blend = share;
}

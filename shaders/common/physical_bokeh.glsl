// What ppv2_bokeh and urp_bokeh share. in_coc runs from -1 to 1; lengths are fractions of the frame's height, and
// u_max_radius is the CoC that 1 stands for.
#include "common/math.glsl"
#include "common/srgb.glsl"
#include "common/texels.glsl"
#include "common/two_field_blend.glsl"

#ifndef FADE_TO_BLACK
#define FADE_TO_BLACK true
#endif

vec4 physical_prefilter(sampler2D color, sampler2D coc, bool luma_weights, bool linear_space) {
    vec4 cocs = block_values(coc);
    vec4 sum = vec4(0.0);
    for (int corner = 0; corner < 4; ++corner) {
        vec3 texel = block_texel(color, corner).rgb;
        if (!linear_space) texel = srgb_encode(texel);
        // |CoC| keeps sharp colour out of the blur; 1/(1 + brightness) keeps one bright texel from flickering.
        sum += vec4(texel, 1.0) * (luma_weights ? abs(cocs[corner]) / (1.0 + max3(texel)) : 1.0);
    }
    float radius = extreme(cocs) * u_max_radius;
    float fade = FADE_TO_BLACK ? smoothstep(0.0, 2.0 / frame_size.y, abs(radius)) : 1.0;
    return vec4(sum.rgb / max(sum.a, 1e-4) * fade, radius);
}

// Background fades to its blur between 2 and 4 pixels of CoC; foreground comes in through its cover alone.
float physical_strength(float coc) { return smoothstep(2.0, 4.0, coc * u_max_radius * frame_size.y); }

vec3 physical_blend(vec3 source, vec4 blur_and_cover, float coc) {
    return two_field_blend(source, blur_and_cover, physical_strength(coc));
}

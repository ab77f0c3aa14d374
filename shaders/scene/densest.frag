// An edge pixel's samples may show different see-through surfaces, and the layer has one depth for it. This keeps that
// of the densest, so that thin smoke does not blur the rim of what it veils. Among equals it keeps the nearest.
layout(binding = 0) uniform sampler2D transparent;
layout(binding = 1) uniform sampler2D transparent_depth;
layout(binding = 2) uniform sampler2D kept;
uniform int sample_index;

out vec2 out_kept;  // z in metres, and cover

void main() {
    const float ABOUT_EQUAL = 0.05;
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec2 drawn = vec2(texelFetch(transparent_depth, pixel, 0).r, texelFetch(transparent, pixel, 0).a);
    vec2 best = sample_index > 0 ? texelFetch(kept, pixel, 0).rg : drawn;
    float denser = drawn.y - best.y;
    out_kept = denser > ABOUT_EQUAL || (denser > -ABOUT_EQUAL && drawn.x < best.x) ? drawn : best;
}

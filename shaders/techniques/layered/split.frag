#include "highlights.glsl"
#include "shrink.glsl"

void main() {
    vec3 cut = texelFetch(in_cut, ivec2(2.0 * gl_FragCoord.xy / u_cell_px), 0).rgb;  // share, ceiling and layer
    for (int corner = 0; corner < 4; ++corner) {
        vec4 pixel = fetch_clamped(in_sorted, finer_texel(corner));
        if (u_sprites) pixel.rgb -= cut.x * excess(pixel, cut.y, cut.z);
        vec4 not_near = pass_on(near, 0, vec4(pixel.rgb, 1.0), -pixel.a);
        sharper += 0.25 * pass_on(far, 0, not_near, pixel.a);
    }
    out_near = near.color;
    out_far = far.color;
    out_sharper = sharper;
    out_layers = mean_layers();
}

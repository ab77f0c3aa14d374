// One quad for each cell. A cell without a highlight gets a quad without area, which draws nothing.
#include "aperture.glsl"
#include "multiview.glsl"

out vec2 offset;          // from the disc's centre, in texels
flat out vec2 parallax;   // from there to where this view sees the light
flat out vec3 light;      // per texel
flat out float radius;    // negative in front of the focus
flat out vec3 rim;        // at the angle a round the disc, the rim's width squared is dot(rim, (1, cos 2a, sin 2a))
// The Aperture's members, since some drivers cannot pass a struct between stages.
flat out int sides;
flat out vec2 first_side;
flat out vec4 next_side;

void main() {
    int sprite = gl_VertexID / 6, corner = gl_VertexID % 6;
    int columns = textureSize(in_highlights, 0).x;
    ivec2 cell = ivec2(sprite % columns, sprite / columns);
    vec4 highlight = texelFetch(in_highlights, cell, 0);
    vec4 disc = texelFetch(in_discs, cell, 0) / u_sprite_px;
    vec2 centre = disc.xy + view_jitter_px();
    float spread = disc.z, coc = disc.w;

    Aperture aperture = lens_aperture();
    if (LENS_IS_MASKED || LENS_IS_ROUNDED) aperture.area = texelFetch(in_aperture_mask, ivec2(0), 0).g / lens_squeeze;
    sides = aperture.sides;
    first_side = aperture.first_side;
    next_side = vec4(aperture.next_side);
    // The rim fades over a ramp that is as wide as the light: a ramp of width w has the variance w²/12. Enlarging the
    // sprites from half size blurs them by a variance of 3/16 too, so the ramp is narrowed by that much. A light that
    // runs right across its cell keeps the whole width: only then does its ramp add up evenly with the next cell's.
    rim = 12.0 * vec3(spread * spread, texelFetch(in_stretch, cell, 0).xy / (u_sprite_px * u_sprite_px));
    float wanted = rim.x - (SPRITES_ARE_HALF_SIZE ? 12.0 * 3.0 / 16.0 : 0.0);
    float length_in_cells = sqrt(rim.x + length(rim.yz)) * u_sprite_px / u_cell_px;
    rim.x = mix(wanted, rim.x, smoothstep(0.87, 0.96, length_in_cells));
    // A rim needs a texel to look smooth. Where it is then softer than wanted, the disc shrinks to make up for it.
    float softness = sqrt(max(rim.x, 1.0));
    radius = sign(coc) * sqrt(max(coc * coc - 4.0 * (softness * softness - wanted) / 12.0, 0.5));
    // A mask is blurred as a whole, which keeps its light. A ramp adds to a disc's.
    light = highlight.rgb / (u_sprite_px * u_sprite_px * aperture.area * (radius * radius + (LENS_IS_MASKED ? 0.0 : softness * softness / 12.0)));

    vec2 unit = vec2(corner & 1, corner >= 2 && corner <= 4) * 2.0 - 1.0;
    float reach = abs(radius) * (LENS_IS_MASKED ? MASK_REACH : 1.0) * (LENS_IS_TILTED ? 1.0 + MOST_TILT_GROWTH : 1.0) + 0.5 * sqrt(softness * softness + length(rim.yz));
    offset = highlight.a > 0.0 ? unit * reach / vec2(lens_squeeze, 1.0) : vec2(0.0);
    parallax = coc * draw_aperture;
    gl_Position = vec4(2.0 * (centre - parallax + offset) / target_size - 1.0, 0.0, 1.0);
}

vec2 uv = gl_FragCoord.xy / target_size;  // the engine gives it to full-screen passes only
#include "aperture.glsl"
#include "buffers.glsl"

in vec2 offset;
flat in vec2 parallax;
flat in vec3 light;
flat in float radius;
flat in vec3 rim;
flat in int sides;
flat in vec2 first_side;
flat in vec4 next_side;

struct FarBlur {
    float radius;  // in texels
    float is_far;  // 0 where the frame is sharp or near, rising to 1
};

FarBlur far_blur_at(vec2 point) {
    vec2 pixel = u_sprite_px * point;
    float coc = max(coc_at(fetch_clamped(in_depth, ivec2(pixel)).r, pixel), FIRST_RADIUS_PX);
    return FarBlur(coc / u_sprite_px, sat((coc - FIRST_RADIUS_PX) / (radius_px_of(2.0) - FIRST_RADIUS_PX)));
}

// Each point of a disc is one ray through the aperture. If this pixel shows background that is nearer than the light,
// look where the ray crosses that depth. Sharp and near things need no test: they are laid over the discs later.
float blocked() {
    const float CLEARLY_NEARER = 0.6, ABOUT_AS_FAR = 0.8;  // its blur over the light's
    FarBlur own = far_blur_at(gl_FragCoord.xy);
    FarBlur crossed = far_blur_at(gl_FragCoord.xy - (offset - parallax) * min(own.radius / radius, 1.0));
    return own.is_far * crossed.is_far * (1.0 - smoothstep(CLEARLY_NEARER, ABOUT_AS_FAR, max(own.radius, crossed.radius) / radius));
}

void main() {
    Aperture aperture = Aperture(sides, first_side, mat2(next_side), 0.0);
    // With tilt, the CoC changes from pixel to pixel, even across one disc.
    float growth = -whole_blur_px() * dot(doflab_tilt, offset / frame_size);
    float own_radius = LENS_IS_TILTED ? radius * (1.0 + clamp(growth / radius, -MOST_TILT_GROWTH, MOST_TILT_GROWTH)) : radius;
    // Its sign turns foreground discs half round.
    vec2 point = offset / own_radius;
    // A piece of a bright line is wide along the line only. With one width all round, their discs would look like beads.
    vec2 twice_the_angle = vec2(offset.x * offset.x - offset.y * offset.y, 2.0 * offset.x * offset.y) / max(dot(offset, offset), 1e-6);
    float width = sqrt(max(dot(rim, vec3(1.0, twice_the_angle)), 1.0)) / abs(own_radius);
    float inside = LENS_IS_MASKED ? mask_at(in_aperture_mask, point, width)
                                  : sat((1.0 - radius_to_reach(aperture, point)) / width + 0.5);
    if (LENS_HAS_CAT_EYE) inside *= barrel_at(point, barrel_middle(uv), width) / grid_at(in_barrel, uv).r;
    inside *= lit_by_this_view(in_aperture_part, point * vec2(lens_squeeze, 1.0));
    // Alpha tells how much of the light is foreground.
    out_bokeh = inside * (radius > 0.0 ? vec4(light * (1.0 - blocked()), 0.0) : vec4(light, brightness(light)));
}

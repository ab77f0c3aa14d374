// The aperture's shape: round, bladed or a mask; turned and squeezed.
#include "common/lens.glsl"
#include "common/math.glsl"

const float MOST_TILT_GROWTH = 0.25;  // of a sprite's radius, from its centre to its rim

struct Aperture {
    int sides;        // 0 is round
    vec2 first_side;  // its normal, over its distance from the centre
    mat2 next_side;
    float area;       // at radius 1
};

Aperture lens_aperture() {
    if (!LENS_HAS_BLADES || lens_blades < 3) return Aperture(0, vec2(0.0), mat2(1.0), PI / lens_squeeze);
    float angle = 2.0 * PI / float(lens_blades);
    vec2 turn = direction(angle);
    return Aperture(lens_blades, direction(lens_rotation + 0.5 * angle) / cos(0.5 * angle), mat2(turn, -turn.y, turn.x),
                    0.5 * float(lens_blades) * turn.y / lens_squeeze);
}

// The radius at which the aperture's rim passes through `offset`.
float radius_to_reach(Aperture aperture, vec2 offset) {
    offset.x *= lens_squeeze;
    float radius = !LENS_HAS_BLADES || aperture.sides == 0 ? length(offset) : 0.0;
    vec2 side = aperture.first_side;
    for (int i = 0; LENS_HAS_BLADES && i < aperture.sides; ++i) {
        radius = max(radius, dot(offset, side));
        side = aperture.next_side * side;
    }
    return LENS_IS_ROUNDED ? 1.0 / mix(1.0 / max(radius, 1e-6), 1.0 / max(length(offset), 1e-6), lens_roundness) : radius;
}

// The mask's mean over a patch `width` across. Both are in the aperture's radii.
float mask_at(sampler2D mask, vec2 point, float width) {
    float texels = width * float(textureSize(mask, 0).x) / (2.0 * MASK_REACH);
    const float SHARPER = 0.6;  // levels, since a bilinear read is wider than one texel
    return textureLod(mask, point * vec2(lens_squeeze, 1.0) / (2.0 * MASK_REACH) + 0.5, log2(texels) - SHARPER).r;
}

// The same of the barrel's opening, as this pixel sees it.
float barrel_at(vec2 point, vec2 middle, float width) { return sat(0.5 + (1.0 - distance(point, middle)) / width); }

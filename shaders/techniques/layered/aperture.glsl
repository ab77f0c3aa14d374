// The aperture's shape: round or bladed, turned and squeezed.
#include "common/math.glsl"

struct Aperture {
    int sides;        // 0 is round
    vec2 first_side;  // its normal, over its distance from the centre
    mat2 next_side;
    float area;       // at radius 1
};

Aperture lens_aperture() {
    if (lens_blades < 3) return Aperture(0, vec2(0.0), mat2(1.0), PI / lens_squeeze);
    float angle = 2.0 * PI / float(lens_blades);
    vec2 turn = direction(angle);
    return Aperture(lens_blades, direction(lens_rotation + 0.5 * angle) / cos(0.5 * angle), mat2(turn, -turn.y, turn.x),
                    0.5 * float(lens_blades) * turn.y / lens_squeeze);
}

// The radius at which the aperture's rim passes through `offset`.
float radius_to_reach(Aperture aperture, vec2 offset) {
    offset.x *= lens_squeeze;
    float radius = aperture.sides == 0 ? length(offset) : 0.0;
    vec2 side = aperture.first_side;
    for (int i = 0; i < aperture.sides; ++i) {
        radius = max(radius, dot(offset, side));
        side = aperture.next_side * side;
    }
    return radius;
}

#include "common/two_field_gather.glsl"

mat2 blade_turn;

vec3 shape_tap(float radius, vec2 unit_direction, float angle) {
    // A polygon's edge lies at apothem / cos(angle from the middle of its side).
    float side_angle = 2.0 * PI / float(u_blade_count);
    float from_middle = angle - side_angle * floor(angle / side_angle + 0.5);
    radius *= pow(cos(0.5 * side_angle) / cos(from_middle), 1.0 - u_blade_curvature);
    return radius * vec3(blade_turn * unit_direction, 1.0);
}

void main() {
    blade_turn = mat2(direction(radians(-u_blade_rotation)), direction(radians(90.0 - u_blade_rotation)));
    // CoC is a fraction of the frame's height, so x is scaled by the aspect ratio to keep the disc round.
    float texel = 2.0 / frame_size.y;
    const int large = 2;
    two_field_gather(disc(large), Gather(u_max_radius, target_size.y / target_size, 2.0 * texel, texel));
}

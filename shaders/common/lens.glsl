// The lens's character. Points of the aperture are in its radii, x right and y up.

uniform float lens_roundness;  // from the blades' polygon at 0 to a circle at 1
uniform float lens_cat_eye;

const float MASK_REACH = 1.5;  // the buffer aperture_mask spans this far each way, before any squeeze

// From the pixel at `at` (0..1), the middle of the barrel's opening. That is as wide as the aperture.
vec2 barrel_middle(vec2 at) { return -lens_cat_eye * (2.0 * at - 1.0) * normalize(frame_size); }

// Reads a coarse grid, such as barrel or warp, whose corner texels lie on the frame's corners.
vec4 grid_at(sampler2D grid, vec2 at) {
    vec2 size = vec2(textureSize(grid, 0));
    return textureLod(grid, (at * (size - 1.0) + 0.5) / size, 0.0);
}

// For a technique with [draws]: the draw that a pass is running on. After the mean, it is the last that went into it.
// Lengths are in radii of the whole aperture. An ordinary frame is one draw from its centre that stands for all of it.

uniform vec2 draw_aperture;  // where it looks from, x right and y up
uniform float draw_radius;   // of the part that it stands for; lens_blur_px is narrowed by this. 0 for a point
uniform float draw_weight;   // its share of the mean
uniform int draw_index;      // counted from 0
uniform int draw_count;

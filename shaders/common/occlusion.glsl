#include "common/texels.glsl"

// Occlusion takes away only light that came from all round. What hides the sun or a lamp is a shadow's job.
vec4 occluded(float open) { return vec4(max(here(in_color).rgb - (1.0 - open) * here(in_ambient).rgb, 0.0), 1.0); }

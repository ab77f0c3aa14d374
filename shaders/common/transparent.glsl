// The frame's see-through layer. in_color = in_opaque + in_transparent.rgb, and each is premultiplied by its cover.

// The share of a pixel in which the solid surface shows. It is never 0, so that the surface's colour can be had back.
float opaque_cover(vec4 transparent) { return max(1.0 - transparent.a, 1.0 / 1024.0); }

// Each surface's own colour, as if nothing else were there.
vec3 opaque_color(vec4 opaque, vec4 transparent) { return min(opaque.rgb / opaque_cover(transparent), 60000.0); }
vec3 transparent_color(vec4 transparent) { return min(transparent.rgb / max(transparent.a, 1e-4), 60000.0); }

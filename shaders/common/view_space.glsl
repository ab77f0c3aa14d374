// View space has the camera at its origin: x is right, y is up, and what is seen has a negative z.

// Half the frame's width and height, one metre away.
vec2 view_extent() { return 1.0 / vec2(camera_projection[0][0], camera_projection[1][1]); }

// What a point of the frame shows, if its depth is z.
vec3 view_position(vec2 at, float z) { return z * vec3((2.0 * at - 1.0) * view_extent(), -1.0); }

vec2 uv_of(vec3 position) { return 0.5 + 0.5 * position.xy / (-position.z * view_extent()); }

// How many pixels a metre covers at depth z.
float px_per_metre(float z) { return 0.5 * frame_size.y / (z * view_extent().y); }

// What the engine gives every pass, beside the manifest's own in_*, out_* and u_* names. It needs no #include.

uniform vec2 frame_size;             // pixels
uniform vec2 target_size;            // of what this pass writes
uniform int repeat_index;            // counted from 0
uniform vec2 frame_jitter_px;        // each pixel of depth shows what lies this far from its centre
uniform float frame_history_weight;  // the anti-aliasing's

uniform vec3 camera_position;
uniform float camera_near;
uniform float camera_far;
uniform mat4 camera_corner_rays;  // columns: bottom left, bottom right, top left, top right, each one metre deep

uniform float lens_focus;     // metres
uniform float lens_blur_px;   // the blur's radius at infinity
uniform int lens_blades;      // under 3 is round
uniform float lens_rotation;  // radians, anticlockwise from a corner on +x
uniform float lens_squeeze;   // the aperture's width is divided by this

// The real lens's circle of confusion at depth z: a radius in full-size pixels, negative in front of the focus.
// With tilt or swing, it is that of the pixel which is being written.
uniform vec2 doflab_tilt;
float lens_coc_px(float z) {
    return lens_blur_px * (z - lens_focus) / z - lens_blur_px * dot(doflab_tilt, DOFLAB_PIXEL / target_size - 0.5);
}

// For the pixel probe. A gather reports each read with probe_tap, and what each of its (at most two) fields' sums is
// multiplied by with probe_scale. Unless a pixel is being probed, both compile to nothing.
#ifdef PROBING
int probe_count = 0;
vec2 probe_field_scale = vec2(1.0);
mat2x4 probe_kept = mat2x4(0.0);

// Only the probed pixel is worked out: once for each of its taps, and each time it keeps another (see replay.glsl).
void probe_tap(int field, vec2 at, vec3 color, float weight) {
    if (probe_count++ == doflab_replay_index) probe_kept = mat2x4(vec4(at, float(field), 1.0), vec4(color, weight));
}

void probe_scale(int field, float scale) { probe_field_scale[field] = scale; }
#else
void probe_tap(int field, vec2 at, vec3 color, float weight) {}
void probe_scale(int field, float scale) {}
#endif

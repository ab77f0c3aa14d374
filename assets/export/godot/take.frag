// Turns what Godot has drawn into doflab's frame: finite colour, depth in metres along the view axis, and row 0 at the bottom.
const int SAMPLES = 1;
const bool AS_SCREEN_COLOR = false;
layout(binding = 0) uniform sampler2D color;
layout(binding = 1) uniform sampler2D depth;  // sampler2DMS, with more than one sample
uniform vec2 target_size;
uniform vec4 metres_from_depth;  // of the inverse projection
uniform float camera_far;
uniform float stored_light;      // Mobile stores half of the light

layout(location = 0) out vec4 out_color;
layout(location = 1) out float out_depth;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.x, target_size.y - gl_FragCoord.y);
    vec3 light = texelFetch(color, pixel, 0).rgb / stored_light;
    light = mix(vec3(0.0), min(light, 65000.0), greaterThan(light, vec3(0.0)));
    if (AS_SCREEN_COLOR) light = mix(12.92 * light, 1.055 * pow(min(light, 1.0), vec3(1.0 / 2.4)) - 0.055, greaterThan(light, vec3(0.0031308)));
    out_color = vec4(light, 1.0);

    // Depth is reversed. A pixel has the colour of all its samples, and the nearest of them keeps a wire whole.
    float nearness = 0.0;
    for (int i = 0; i < SAMPLES; ++i) nearness = max(nearness, texelFetch(depth, pixel, i).r);
    vec2 z_and_w = metres_from_depth.xy * nearness + metres_from_depth.zw;
    out_depth = nearness > 0.0 ? min(-z_and_w.x / z_and_w.y, camera_far) : camera_far;
}

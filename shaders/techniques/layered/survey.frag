#include "highlights.glsl"

void main() {
    vec3 sum = vec3(0.0);   // all light, weighted far light, and its weight
    vec2 peak = vec2(0.0);  // the layer and brightness of the brightest blurred pixel
    for (int y = 0; y < int(u_cell_px); ++y) {
        for (int x = 0; x < int(u_cell_px); ++x) {
            vec4 pixel = cell_pixel(in_sorted, x, y);
            // The more blurred a far pixel is, the more it counts: what is barely blurred hides a light, and is no surround.
            float light = brightness(pixel.rgb), far = pow(max(pixel.a - 1.0, 0.0) / 8.0, 3.0);
            sum += vec3(light, light * far, far);

            float blurred_light = light * sat(abs(pixel.a) - 2.0);
            if (blurred_light > peak.y) peak = vec2(pixel.a, blurred_light);
        }
    }
    out_surround = vec4(sum / (u_cell_px * u_cell_px), 1.0);
    out_peak = peak;
}

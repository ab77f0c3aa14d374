#include "sums.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

// Outside the buffer, an atomic does nothing.
void add(ivec2 point, vec4 magnitude, float factor) {
    Wide value = widened(abs(factor) * magnitude);
    if (factor < 0.0) value = negated(value);
    for (int channel = 0; channel < 4; ++channel) {
        ivec2 texel = channel_texel(point, channel);
        uint before = imageAtomicAdd(out_corners_low, texel, value.low[channel]);
        uint carry = uint(before + value.low[channel] < before);
        if (u_wide_sums) imageAtomicAdd(out_corners_high, texel, value.high[channel] + carry);
    }
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy), point = pixel + int(u_padding);
    if (any(greaterThanEqual(pixel, ivec2(frame_size)))) return;
    vec4 light = ONE * vec4(max(texelFetch(in_color, pixel, 0).rgb, 0.0), 1.0);
    float radius = min(u_scale * abs(lens_coc_px(texelFetch(in_depth, pixel, 0).r)), u_radius);

    // Both widths spread light as far as a disc of that radius does.
    if (u_shape == SHAPE_TENT) {
        const vec3 SPIKES = vec3(1.0, -2.0, 1.0);
        float h = round(sqrt(1.5 * radius * radius + 1.0));
        vec4 magnitude = round(light / (h * h * h * h));
        for (int i = 0; i < 9; ++i) add(point + 1 + int(h) * ivec2(i % 3 - 1, i / 3 - 1), magnitude, SPIKES[i % 3] * SPIKES[i / 3]);
    } else {
        const vec2 STEPS = vec2(1.0, -1.0);
        int h = int(round(0.5 * sqrt(3.0 * radius * radius + 1.0) - 0.5)), side = 2 * h + 1;
        vec4 magnitude = round(light / float(side * side));
        for (int i = 0; i < 4; ++i) add(point - h + side * ivec2(i % 2, i / 2), magnitude, STEPS[i % 2] * STEPS[i / 2]);
    }
}

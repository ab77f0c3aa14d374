#include "sums.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

// On one axis: the places from which running sums rebuild a shape, and what is added at each.
struct Spikes {
    ivec4 at;
    ivec4 height;
    int count;
};

// The sums start at 0, so a spike before that is replaced by what has the same effect from there on.
Spikes tent(int middle, int h) {
    int first = middle + 1 - h;
    if (first >= 0) return Spikes(ivec4(first, first + h, first + 2 * h, 0), ivec4(1, -2, 1, 0), 3);
    return Spikes(ivec4(0, 1, first + h, first + 2 * h), ivec4(1 - first, first, -2, 1), 4);
}

Spikes box(int middle, int h) { return Spikes(ivec4(max(middle - h, 0), middle + h + 1, 0, 0), ivec4(1, -1, 0, 0), 2); }

// Past the buffer's end an atomic does nothing, and such a spike would come too late to count.
void add(ivec2 point, Wide value) {
    for (int channel = 0; channel < 4; ++channel) {
        ivec2 texel = channel_texel(point, channel);
        uint before = imageAtomicAdd(out_corners_low, texel, value.low[channel]);
        uint carry = uint(before + value.low[channel] < before);
        if (u_wide_sums) imageAtomicAdd(out_corners_high, texel, value.high[channel] + carry);
    }
}

void spread(vec4 magnitude, Spikes across, Spikes up) {
    Wide whole = widened(round(magnitude));
    for (int y = 0; y < up.count; ++y) {
        for (int x = 0; x < across.count; ++x) add(ivec2(across.at[x], up.at[y]), times(whole, across.height[x] * up.height[y]));
    }
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, ivec2(frame_size)))) return;
    vec4 light = ONE * vec4(max(texelFetch(in_color, pixel, 0).rgb, 0.0), 1.0);
    float radius = min(u_scale * abs(lens_coc_px(texelFetch(in_depth, pixel, 0).r)), u_radius);

    // Both widths spread light as far as a disc of that radius does.
    if (u_shape == SHAPE_TENT) {
        float h = round(sqrt(1.5 * radius * radius + 1.0));
        spread(light / (h * h * h * h), tent(pixel.x, int(h)), tent(pixel.y, int(h)));
    } else {
        int h = int(round(0.5 * sqrt(3.0 * radius * radius + 1.0) - 0.5)), side = 2 * h + 1;
        spread(light / float(side * side), box(pixel.x, h), box(pixel.y, h));
    }
}

#include "common/draws.glsl"
#include "common/texels.glsl"

const float WIDEST_PX = 2.0;
const int FEWEST_DRAWS = 32;  // fewer are meant to be seen one by one

// A blurred point is draw_count dots, CoC · √(π / draw_count) apart, and each is moved by its draw's jitter. These
// powers follow the σ that leaves a small light's disc nearest the truth; the factor errs on the sharp side.
float sigma_px(vec4 mean) {
    float coc = sqrt(max(1.0 / max(mean.a, 1e-9) - 1.0, 1e-6));
    return clamp(0.65 * pow(coc, 0.75) * pow(float(draw_count), -1.0 / 3.0), 0.01, WIDEST_PX);
}

void main() {
    vec4 own = here(in_mean);
    float own_sigma = sigma_px(own);
    bool finished = draw_index + 1 == draw_count && draw_count >= FEWEST_DRAWS;
    int reach = finished && own_sigma > 0.25 ? int(ceil(2.5 * own_sigma)) : 0;

    // Two pixels trade light by the sharper one's σ. So none is made or lost, and sharp pixels take no part.
    vec3 sum = own.rgb;
    for (int y = -reach; y <= reach; ++y) {
        for (int x = -reach; x <= reach; ++x) {
            vec4 other = fetch_clamped(in_mean, ivec2(gl_FragCoord.xy) + ivec2(x, y));
            float sigma = min(own_sigma, sigma_px(other));
            float fall = -0.5 / (sigma * sigma);
            float row_sum = max(1.0 + 2.0 * exp(fall), 2.5066 * sigma);  // of a narrow Gaussian, or of a wide one
            sum += (other.rgb - own.rgb) * exp(fall * float(x * x + y * y)) / (row_sum * row_sum);
        }
    }
    out_result = vec4(clamp(sum, 0.0, 65000.0), 1.0);
}

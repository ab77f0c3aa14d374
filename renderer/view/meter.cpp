#include "view/meter.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/quantile.hpp"

namespace doflab {
namespace {

std::vector<double> levels_of(const Image& light) {
    std::vector<double> levels;
    for (std::size_t i = 0; i < light.values.size(); i += light.channels)
        levels.push_back(0.2126 * light.values[i] + 0.7152 * light.values[i + 1] + 0.0722 * light.values[i + 2]);
    return levels;
}

/// The strongest channel of each pixel in the middle half of the frame, where the subject is. A red cloth burns out
/// long before its luminance is high.
std::vector<double> middle_peaks(const Image& light) {
    std::vector<double> peaks;
    for (int y = light.height / 8; y < light.height - light.height / 8; ++y) {
        for (int x = light.width / 4; x < light.width - light.width / 4; ++x)
            peaks.push_back(*std::max_element(light.at(x, y), light.at(x, y) + 3));
    }
    return peaks;
}

}  // namespace

bool is_pitch_dark(const Image& light) {
    return quantile(levels_of(light), 0.6) < 0.001;
}

double metered_stops(const Image& light) {
    std::vector<double> levels = levels_of(light);
    std::erase_if(levels, [](double level) { return !(level > 1e-5); });  // no exposure helps what is black
    if (levels.empty()) return 0;
    const double middle = quantile(levels, 0.5);
    // The middle level comes into this band, unless raising it would burn out the brightest tenth, of the whole or of
    // the middle.
    const double wanted = std::log2(std::clamp(middle, 0.16, 0.4) / middle);
    const std::vector<double> peaks = middle_peaks(light);
    const double brightest = std::max(quantile(levels, 0.9), quantile(peaks, 0.9));
    // A subject that is burnt out already is brought down too, as far as the shade round it can bear.
    const double burnt = std::max(std::log2(1.1 / quantile(peaks, 0.8)), std::log2(0.05 / middle));
    const double room = std::max(std::log2(1.1 / brightest), std::min(burnt, 0.0));
    return std::round(100 * std::round(3 * std::clamp(std::min(wanted, room), -16.0, 8.0)) / 3) / 100 + 0.0;
}

}  // namespace doflab

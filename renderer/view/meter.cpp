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

}  // namespace

bool is_pitch_dark(const Image& light) {
    return quantile(levels_of(light), 0.6) < 0.001;
}

double metered_stops(const Image& light) {
    std::vector<double> levels = levels_of(light);
    std::erase_if(levels, [](double level) { return !(level > 1e-5); });  // no exposure helps what is black
    if (levels.empty()) return 0;
    const double middle = quantile(levels, 0.5);
    // The middle level comes into this band, unless raising it would burn out the brightest tenth.
    const double wanted = std::log2(std::clamp(middle, 0.16, 0.4) / middle);
    const double room = std::max(std::log2(1.1 / quantile(levels, 0.9)), 0.0);
    return std::round(100 * std::round(3 * std::clamp(std::min(wanted, room), -16.0, 8.0)) / 3) / 100 + 0.0;
}

}  // namespace doflab

#include "stored/depth_guesses.hpp"

#include <algorithm>
#include <cmath>

#include "image/ambiguous.hpp"
#include "image/read.hpp"
#include "input/depth_scale.hpp"
#include "settings/keys.hpp"

namespace doflab {
namespace {

/// The sum of the steps from each pixel to the next, in the highest byte of 24 bits.
double roughness(const Image& packed) {
    double sum = 0;
    for (std::size_t i = 1; i < packed.values.size(); ++i)
        sum += std::abs(std::floor(256 * packed.values[i]) - std::floor(256 * packed.values[i - 1]));
    return sum;
}

std::string guess_for(const AmbiguousDepth& doubt, const Path& file, const std::string& layer) {
    if (doubt.setting == key::input::depth_encoding) return "linear";
    const std::string& first = doubt.choices.at(0);
    if (first == "points") return "red";
    if (first != "packed_rgb") return first;
    // The lowest byte changes fastest.
    return 4 * roughness(read_depth(file, "packed_bgr", layer).values) <
                   roughness(read_depth(file, first, layer).values)
               ? "packed_bgr"
               : first;
}

}  // namespace

void keep_depth_guesses(Settings& settings) {
    const bool has_own_file = !settings.get_or(key::input::depth, "").empty();
    const std::string name = settings.get(has_own_file ? key::input::depth : key::input::color);
    const Path file = to_path(name);
    if (settings.get_or(key::input::depth_in, "") == "none") return;
    if (!has_own_file && !has_depth_layer(file)) {
        if (settings.get_or(key::input::depth_in, "auto") == "auto")
            settings.set(key::input::depth_in, "alpha");  // or it did not open
    } else if (!has_own_file && extension_of(file) != ".exr") {
        return;  // a phone's file leaves no doubt
    }
    // Each answer may bring up the next doubt: the layer, the channel, the encoding and the unit.
    for (int doubts = 0; doubts < 4; ++doubts) {
        const std::string layer = settings.get_or(key::input::depth_layer, "");
        try {
            ImageFile depth = read_depth(file, settings.get_or(key::input::depth_in, "auto"), layer);
            convert_to_metres(depth, name, settings, std::nullopt);
            return;
        } catch (const AmbiguousDepth& doubt) {
            settings[doubt.setting] = guess_for(doubt, file, layer);
        }
    }
}

}  // namespace doflab

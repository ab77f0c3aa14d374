#include "image/ambiguous.hpp"

#include <algorithm>

#include "base/names.hpp"

namespace doflab {

std::string choose_depth_layer(const std::vector<std::string>& all, const std::vector<std::string>& likely,
                               std::string_view wanted, std::string_view file_name) {
    if (std::ranges::count(all, wanted) > 0 && !wanted.empty()) return std::string(wanted);
    if (wanted.empty() && likely.size() == 1) return likely[0];
    const std::vector<std::string>& choices = wanted.empty() && !likely.empty() ? likely : all;
    const std::string cause =
        wanted.empty() ? "it is not clear which part of it is the depth" : fmt::format("has no {}", wanted);
    throw AmbiguousDepth(fmt::format("{}: {}. Give --depth-layer (input.depth_layer) as one of {:.400}", file_name,
                                     cause, join(choices, ", ")),
                         "input.depth_layer", choices);
}

}  // namespace doflab

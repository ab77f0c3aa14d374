#include "image/exr_layers.hpp"

#include <algorithm>

#include "base/names.hpp"

namespace doflab::codecs {
namespace {

/// "ViewLayer.Combined.R" in lower case and in pieces.
struct Naming {
    std::string view;
    std::string pass;
    std::string component;
};

std::string take_last_piece(std::string& name) {
    const std::size_t dot = name.rfind('.');
    std::string piece = dot == std::string::npos ? name : name.substr(dot + 1);
    name.resize(dot == std::string::npos ? 0 : dot);
    return piece;
}

Naming naming_of(const ExrChannel& channel) {
    std::string rest = lower_case(channel.name);
    std::string component = take_last_piece(rest);
    if (rest.empty()) rest = lower_case(channel.part_name);
    std::string pass = take_last_piece(rest);
    for (const char* word : {"red", "green", "blue", "alpha"}) {
        if (component == word) component.resize(1);
    }
    return {rest, pass, component};
}

bool is_one_of(const std::string& name, std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, name) != names.end();
}

/// 0 if it is no depth. The Z of a normal, position or mist pass is none.
int depth_rank(const ExrChannel& channel, const std::vector<ExrChannel>& channels) {
    const Naming naming = naming_of(channel);
    const bool first_component = is_one_of(naming.component, {"z", "v", "y", "r", "x"});
    if (is_one_of(naming.pass, {"depth", "z", "zdepth"}) && first_component) return naming.component == "z" ? 5 : 3;
    if (is_one_of(naming.component, {"depth", "zdepth"})) return 3;
    const bool has_x = std::ranges::any_of(
        channels, [&](const ExrChannel& other) { return other.part == channel.part && other.name == "X"; });
    if (lower_case(channel.name) == "z" && !has_x && naming.pass != "mist") return 4;
    return naming.pass.find("depth") != std::string::npos && first_component ? 1 : 0;
}

const ExrChannel* sibling(const std::vector<ExrChannel>& channels, const ExrChannel& red, std::string_view component) {
    const Naming layer = naming_of(red);
    const auto found = std::ranges::find_if(channels, [&](const ExrChannel& other) {
        const Naming naming = naming_of(other);
        return other.part == red.part && naming.view == layer.view && naming.pass == layer.pass &&
               naming.component == component;
    });
    return found == channels.end() ? nullptr : &*found;
}

}  // namespace

const ExrChannel* alpha_channel(const std::vector<ExrChannel>& channels, const ExrChannel& color) {
    return sibling(channels, color, "a");
}

std::vector<ExrChannel> depth_channels(const std::vector<ExrChannel>& channels) {
    std::vector<ExrChannel> found;
    int best_rank = 1;
    for (const ExrChannel& channel : channels) {
        const int rank = depth_rank(channel, channels);
        if (rank > best_rank) found.clear();
        best_rank = std::max(best_rank, rank);
        if (rank == best_rank) found.push_back(channel);
    }
    // A depth that was saved as grey has the same values in each component of its pass.
    const auto same_pass = [](const ExrChannel& a, const ExrChannel& b) {
        return a.part == b.part && naming_of(a).view == naming_of(b).view && naming_of(a).pass == naming_of(b).pass;
    };
    found.erase(std::unique(found.begin(), found.end(), same_pass), found.end());
    return found;
}

std::vector<ExrChannel> color_channels(const std::vector<ExrChannel>& channels, std::string_view depth_layer) {
    const std::vector<ExrChannel> depths = depth_channels(channels);
    const auto named = std::ranges::find(channels, depth_layer, &ExrChannel::full_name);
    const ExrChannel* depth = named != channels.end() ? &*named : depths.empty() ? nullptr : depths.data();
    std::vector<ExrChannel> best;
    int best_rank = 0;
    for (const ExrChannel& channel : channels) {
        const Naming naming = naming_of(channel);
        if (depth_rank(channel, channels) > 0) continue;
        if (best_rank == 0 && best.empty() && (channel.name == "Y" || naming.component == "v")) best = {channel};
        if (naming.component != "r") continue;
        const ExrChannel* green = sibling(channels, channel, "g");
        const ExrChannel* blue = sibling(channels, channel, "b");
        if (!green || !blue) continue;
        const bool finished = is_one_of(naming.pass, {"", "combined", "beauty", "image", "rgb", "rgba", "color"});
        // Blender's "Composite" layer may be blurred already; the view layer that gave the depth is not.
        const bool beside_depth = depth && naming_of(*depth).view == naming.view;
        const int rank = 1 + (finished ? 4 : 0) + (beside_depth ? 2 : 0) + (channel.name == "R" ? 1 : 0);
        if (rank <= best_rank) continue;
        best_rank = rank;
        best = {channel, *green, *blue};
    }
    return best;
}

}  // namespace doflab::codecs

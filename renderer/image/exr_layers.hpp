#pragma once

#include <string>
#include <string_view>
#include <vector>

// Finds colour and depth among an EXR's channels by the names that renderers give them.
namespace doflab::codecs {

struct ExrChannel {
    int part = 0;
    std::string part_name;
    std::string name;  // as stored: "ViewLayer.Combined.R"

    /// With its part's name, if its own does not begin with that.
    std::string full_name() const { return name.starts_with(part_name) ? name : part_name + "." + name; }
};

/// Red, green and blue of one part, or one grey channel, or nothing. Those beside `depth_layer` are preferred.
std::vector<ExrChannel> color_channels(const std::vector<ExrChannel>& channels, std::string_view depth_layer = {});

/// The alpha of that channel's layer, or null.
const ExrChannel* alpha_channel(const std::vector<ExrChannel>& channels, const ExrChannel& color);

/// The channels that are most plainly named as depth. Each view layer may have one.
std::vector<ExrChannel> depth_channels(const std::vector<ExrChannel>& channels);

}  // namespace doflab::codecs

#pragma once

#include <string>
#include <vector>

// Finds colour and depth among an EXR's channels by the names that renderers give them.
namespace doflab::codecs {

struct ExrChannel {
    int part = 0;
    std::string part_name;
    std::string name;  // as stored: "ViewLayer.Combined.R"
};

/// Red, green and blue of one part, or one grey channel, or nothing.
std::vector<ExrChannel> color_channels(const std::vector<ExrChannel>& channels);

/// The alpha of that channel's layer, or null.
const ExrChannel* alpha_channel(const std::vector<ExrChannel>& channels, const ExrChannel& color);

/// The channel that is named as depth, or null.
const ExrChannel* depth_channel(const std::vector<ExrChannel>& channels);

}  // namespace doflab::codecs

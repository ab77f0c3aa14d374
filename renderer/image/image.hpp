#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace doflab {

/// Pixels with their channels interleaved. Row 0 is the bottom one, as in OpenGL.
template <typename Channel>
struct Pixels {
    int width = 0;
    int height = 0;
    int channels = 0;
    std::vector<Channel> values;

    Pixels() = default;
    Pixels(int columns, int rows, int channel_count, Channel fill = {})
        : width(columns),
          height(rows),
          channels(channel_count),
          values(static_cast<std::size_t>(columns) * rows * channel_count, fill) {}

    Channel* at(int x, int y) { return &values[(static_cast<std::size_t>(y) * width + x) * channels]; }
    const Channel* at(int x, int y) const { return &values[(static_cast<std::size_t>(y) * width + x) * channels]; }
    bool empty() const { return values.empty(); }
    bool operator==(const Pixels&) const = default;
};

using Image = Pixels<float>;          // linear values
using Image8 = Pixels<std::uint8_t>;  // displayed (sRGB-encoded) values, or data

}  // namespace doflab

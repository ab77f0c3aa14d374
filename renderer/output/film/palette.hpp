#pragma once

#include <cstdint>
#include <glm/glm.hpp>
#include <vector>

#include "image/image.hpp"

namespace doflab {

/// A few colours that stand for all of a picture's, found by halving the box with the most error again and again.
class Palette {
public:
    Palette(const Image8& picture, std::size_t most);

    const std::vector<glm::ivec3>& colors() const { return colors_; }
    /// The mean squared distance from a pixel to its nearest colour.
    double error(const Image8& picture);
    /// One channel. Its dither depends on the place alone, so what is still in a film stays still.
    Image8 indices(const Image8& picture);

private:
    std::uint8_t nearest(glm::ivec3 color);

    std::vector<glm::ivec3> colors_;
    std::vector<std::int16_t> known_;  // by six bits of each channel; −1 until it is asked for
};

}  // namespace doflab

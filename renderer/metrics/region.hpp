#pragma once

#include <glm/glm.hpp>

#include "image/resample.hpp"

namespace doflab {

/// A rectangle of a picture, in shares of its size from the top left. It always holds at least one pixel.
struct Region {
    glm::dvec2 corner{0};
    glm::dvec2 size{1};

    bool operator==(const Region&) const = default;

    /// x, y, width and height.
    glm::ivec4 pixels(glm::ivec2 picture_px) const {
        const glm::ivec2 low = glm::min(glm::ivec2(glm::round(corner * glm::dvec2(picture_px))), picture_px - 1);
        const glm::ivec2 high = glm::round((corner + size) * glm::dvec2(picture_px));
        return {low, glm::clamp(high, low + 1, picture_px) - low};
    }

    template <typename Channel>
    Pixels<Channel> of(const Pixels<Channel>& picture) const {
        const glm::ivec4 box = pixels({picture.width, picture.height});
        return cropped(picture, box.x, picture.height - box.y - box.w, box.z, box.w);
    }
};

}  // namespace doflab

#pragma once

#include <glm/glm.hpp>
#include <vector>

#include "optics/lens.hpp"

namespace doflab {

/// How many draws share out the aperture.
enum class DrawsFrom {
    points,   // each is a pinhole
    parts,    // each stands for the area round it, and is to be blurred by that
    glass,    // each is a pinhole in front of a real design, and is to be warped by that
    shutter,  // each is a pinhole in the aperture's middle, at another moment
    pixel,    // each is that pinhole, and looks through another part of each pixel
    view,     // the same if the view is anti-aliased; otherwise all look through the pixels' centres
};

/// Draws of any other kind can be shared with these, and with each other.
inline bool is_through_lens(DrawsFrom from) {
    return from == DrawsFrom::points || from == DrawsFrom::parts || from == DrawsFrom::glass;
}

/// One of the draws whose weighted mean is the picture through a lens. Lengths are in aperture radii.
struct LensDraw {
    glm::vec2 aperture{0};   // where it looks from: x right and y up
    glm::vec2 jitter_px{0};  // each pixel shows what lies this far from its centre
    float weight = 1;        // of all the draws', which add up to 1
    float radius = 1;        // of a small copy of the aperture that spreads light as far as its part does
    float moment = 0;        // from −1 as the shutter opens to 1 as it closes
    int index = 0;
    int count = 1;

    bool operator==(const LensDraw&) const = default;
};

/// In an order that spreads any first few over the aperture. The first half of the points is a fair set.
/// Each part is drawn `rounds` times, with another jitter each time.
std::vector<LensDraw> lens_draws(const Lens& lens, DrawsFrom from, int count, int rounds = 1);

/// The share of the light through each point of the aperture that one draw of `parts` stands for. The draws' shares add
/// up to 1 everywhere. It is `side` rows of `side`, from the bottom, and spans −1 to 1 before any squeeze.
std::vector<float> part_shares(const Lens& lens, const std::vector<LensDraw>& parts, int index, int side);

}  // namespace doflab

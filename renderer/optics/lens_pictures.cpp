#include "optics/lens_pictures.hpp"

#include "optics/aperture.hpp"

namespace doflab {

Image aperture_picture(const Lens& lens) {
    constexpr int side = 256;
    constexpr double texel = 3.0 / side;
    Image picture(side, side, 2, static_cast<float>(Aperture(lens).area()));
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const glm::dvec2 point = (glm::dvec2(x, y) + 0.5 - side / 2.0) * texel / glm::dvec2(lens.squeeze, 1);
            *picture.at(x, y) = static_cast<float>(transmission(lens, point, texel));
        }
    }
    return picture;
}

Image barrel_picture(const Lens& lens, const Camera& camera, const Image& part, double weight) {
    constexpr int samples = 600;
    constexpr int side = 25;
    const Aperture aperture(lens);
    Image picture(side, side, 2);
    for (int i = 0; i < samples; ++i) {
        const glm::dvec2 point = aperture.spiral_point(i, samples);
        const glm::ivec2 texel =
            glm::clamp(glm::ivec2((point * glm::dvec2(lens.squeeze, 1) + 1.0) * (part.width / 2.0)), 0, part.width - 1);
        for (int node = 0; node < side * side; ++node) {
            const glm::vec2 off_centre =
                camera.off_centre(glm::vec2(glm::ivec2(node % side, node / side)) / (side - 1.0F));
            // Never quite 0, so that a pixel which the barrel hides from the whole aperture still has a picture.
            const double open = (barrel_transmission(lens, point, off_centre, 0.08) + 1e-3) / samples;
            picture.values[2 * node] += static_cast<float>(open);
            picture.values[2 * node + 1] += static_cast<float>(open * *part.at(texel.x, texel.y) / weight);
        }
    }
    for (int node = 0; node < side * side; ++node) picture.values[2 * node + 1] /= picture.values[2 * node];
    return picture;
}

}  // namespace doflab

#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>

#include "pipeline/pipeline.hpp"
#include "scene/card.hpp"

namespace doflab::test {

/// A fixture with a real OpenGL 4.5 context, which fails its test if there is none or if the driver reports an error.
class Gpu {
public:
    Gpu();
    ~Gpu();
    Gpu(const Gpu&) = delete;
    Gpu& operator=(const Gpu&) = delete;

private:
    int errors_before_ = 0;
};

/// doflab's own techniques.
const Catalog& catalog();
/// The ids of those whose passes run on one frame.
std::vector<std::string> technique_ids();

Image painted(glm::ivec2 size, int channels, const std::function<glm::vec3(int x, int y)>& value_at);
Image flat(glm::ivec2 size, glm::vec3 color);
Image flat_depth(glm::ivec2 size, float z_m);

/// A camera at the origin that looks along -z, and a lens focused at 2 m that blurs infinity by `blur_px`.
CameraSetup setup_with_blur(glm::ivec2 size, double blur_px);

/// Runs a technique or chain on pictures, and returns the values of one of its buffers ("" is the result).
Image run(const std::string& technique, const Image& color, const Image& depth, const CameraSetup& setup,
          const Settings& settings = {}, const std::string& buffer = "");

/// The largest difference between two images' values, or between an image's pixels and one colour. NaN counts as
/// infinite.
float max_difference(const Image& a, const Image& b);
float max_difference(const Image& image, glm::vec3 color);

/// Of the first channel, as a distribution of light.
struct Moments {
    double sum = 0;
    glm::dvec2 center{0};
    glm::dvec2 variance{0};
};
Moments moments(const Image& image);

Material unlit(glm::vec3 color);
std::shared_ptr<const Input> input_of(Scene scene);

/// A view from the origin along -z, 50 mm and focused at 2 m, with a black background and no anti-aliasing.
Settings plain_view(glm::ivec2 size);
/// The finished values of a pane's buffer.
Image render(Lab& lab, const Pane& pane);

}  // namespace doflab::test

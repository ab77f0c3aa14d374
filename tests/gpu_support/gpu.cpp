#include "gpu_support/gpu.hpp"

#include <cmath>

#include "gl/api.hpp"
#include "gl/context.hpp"
#include "window/window.hpp"

namespace doflab::test {

Gpu::Gpu() {
    start_gl_without_window();
    errors_before_ = gl::error_count();
}

Gpu::~Gpu() {
    CHECK(gl::error_count() == errors_before_);
    // Without a debug context, a driver need not report any.
    CHECK(glGetError() == GL_NO_ERROR);
}

const Catalog& catalog() {
    static const Catalog* const loaded = new Catalog();  // never destroyed: its context may be gone by then
    return *loaded;
}

std::vector<std::string> technique_ids() {
    std::vector<std::string> ids;
    for (const auto& technique : catalog().techniques()) {
        if (!technique->manifest.passes.empty() && !technique->manifest.must_draw())
            ids.push_back(technique->manifest.id);
    }
    return ids;
}

Image painted(glm::ivec2 size, int channels, const std::function<glm::vec3(int x, int y)>& value_at) {
    Image image(size.x, size.y, channels);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            const glm::vec3 value = value_at(x, y);
            std::copy_n(&value.x, channels, image.at(x, y));
        }
    }
    return image;
}

Image flat(glm::ivec2 size, glm::vec3 color) {
    return painted(size, 3, [&](int, int) { return color; });
}

Image flat_depth(glm::ivec2 size, float z_m) {
    return {size.x, size.y, 1, z_m};
}

CameraSetup setup_with_blur(glm::ivec2 size, double blur_px) {
    CameraSetup setup{.camera = {.position = glm::vec3(0), .target = {0, 0, -1}, .far_m = 1000, .size_px = size},
                      .lens = {.fstop = 1}};
    setup.lens.fstop = setup.blur_at_infinity_px() / blur_px;
    return setup;
}

Image run(const std::string& technique, const Image& color, const Image& depth, const CameraSetup& setup,
          const Settings& settings, const std::string& buffer) {
    Chain chain;
    chain.assign(catalog(), technique);
    const Frame frame = frame_from_pictures(color, depth, setup.camera.far_m);
    return select_buffer(chain.run(frame, setup, settings, {.buffer = without_channel(buffer)}), buffer).read();
}

float max_difference(const Image& a, const Image& b) {
    REQUIRE(a.values.size() == b.values.size());
    float largest = 0;
    for (std::size_t i = 0; i < a.values.size(); ++i) {
        const float difference = std::abs(a.values[i] - b.values[i]);
        largest = std::isnan(difference) ? INFINITY : std::max(largest, difference);
    }
    return largest;
}

float max_difference(const Image& image, glm::vec3 color) {
    return max_difference(image, painted({image.width, image.height}, image.channels, [&](int, int) { return color; }));
}

Moments moments(const Image& image) {
    Moments found;
    glm::dvec2 squares(0);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const double value = *image.at(x, y);
            if (value == 0) continue;
            const glm::dvec2 place(x + 0.5, y + 0.5);
            found.sum += value;
            found.center += value * place;
            squares += value * place * place;
        }
    }
    found.center /= found.sum;
    found.variance = squares / found.sum - found.center * found.center;
    return found;
}

Material unlit(glm::vec3 color) {
    return {.base_color = {0, 0, 0, 1}, .emission = color, .unlit = true};
}

std::shared_ptr<const Input> input_of(Scene scene) {
    return std::make_shared<Input>(Input{.name = "test", .scene = std::make_shared<Scene>(std::move(scene))});
}

Settings plain_view(glm::ivec2 size) {
    return {{"frame.width", 1.0 * size.x},
            {"frame.height", 1.0 * size.y},
            {"camera.position", glm::dvec3(0)},
            {"camera.target", glm::dvec3(0, 0, -2)},
            {"lens.focal_length", 50.0},
            {"lens.fstop", 1.0},
            {"lens.focus", 2.0},
            {"scene.background", glm::dvec3(0)},
            {"scene.antialiasing", "off"}};
}

Image render(Lab& lab, const Pane& pane) {
    Pipeline pipeline;
    pipeline.finish(lab, pane).finish();
    return pipeline.shown().read();
}

}  // namespace doflab::test

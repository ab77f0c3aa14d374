#include "raster/reference.hpp"

namespace doflab {

void Reference::set_view(const Shot& shot, const Look& look, int wanted_samples) {
    if (shot.camera != camera_ || shot.lens != lens_ || look != look_ || wanted_samples < samples_) samples_ = 0;
    camera_ = shot.camera;
    lens_ = shot.lens;
    look_ = look;
    wanted_samples_ = wanted_samples;
}

void Reference::add_sample() {
    // Every prefix of these sequences is evenly spread, so the picture is fair whenever it is looked at.
    // The aperture gets a golden-angle spiral, the most even of them, since its pattern shows in every highlight.
    const auto index = static_cast<unsigned>(samples_);
    const double half_step = 0.5 / (1U << 16U);
    const glm::dvec2 aperture(glm::fract(index * 0.6180339887498949), radical_inverse(index, 2) + half_step);
    const glm::dvec2 pixel = glm::fract(glm::dvec2(radical_inverse(index, 3), radical_inverse(index, 5)) + 0.5) - 0.5;
    renderer_.draw(camera_,
                   {.jitter_px = pixel,
                    .aperture_m = lens_.aperture_point(aperture) * lens_.aperture_radius_m(),
                    .focus_m = static_cast<float>(lens_.focus_m)},
                   drawn_);

    gl::ensure(mean_.texture, {camera_.size_px, GL_RGBA32F}, "reference");
    const gl::RenderPass pass({mean_.texture.get()});
    gl::RenderPass::blend_into_mean(samples_++);
    copy_.use();
    drawn_.color->bind(0);
    pass.draw();
    mean_.version = next_version();
    if (done()) drawn_ = {};
}

}  // namespace doflab

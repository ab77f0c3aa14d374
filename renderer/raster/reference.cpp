#include "raster/reference.hpp"

#include <numbers>
#include <numeric>

namespace doflab {

void Reference::set_view(const Shot& shot, const Look& look, int wanted_samples) {
    if (shot.camera != camera_ || shot.lens != lens_ || look != look_ || wanted_samples != wanted_samples_)
        samples_ = 0;
    camera_ = shot.camera;
    lens_ = shot.lens;
    look_ = look;
    wanted_samples_ = wanted_samples;
}

void Reference::add_sample() {
    // The aperture gets Vogel's spiral, the most even of patterns, since it shows in every highlight. The spiral
    // runs outwards, so its points are taken in strides: an unfinished picture already has the whole aperture.
    auto stride = static_cast<unsigned>(wanted_samples_ * (std::numbers::sqrt2 - 1)) | 1U;
    while (std::gcd(stride, wanted_samples_) != 1) ++stride;
    const auto index = static_cast<unsigned>(std::uint64_t{stride} * samples_ % wanted_samples_);
    const glm::dvec2 aperture(glm::fract(index * std::numbers::phi), (index + 0.5) / wanted_samples_);
    const glm::dvec2 unit_pixel(radical_inverse(index, 2), radical_inverse(index, 3));
    const glm::dvec2 pixel = unit_pixel + (0.5 / wanted_samples_ - 0.5);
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

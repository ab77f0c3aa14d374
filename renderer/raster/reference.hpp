#pragma once

#include "raster/frame.hpp"
#include "raster/scene_renderer.hpp"

namespace doflab {

/// The true thin lens: the mean of many draws, each from another point of the aperture and of the pixel.
class Reference {
public:
    explicit Reference(SceneRenderer& renderer) : renderer_(renderer) {}

    /// Starts again if the picture would differ.
    void set_view(const Shot& shot, const Look& look, int wanted_samples);
    /// Draws with the renderer's present look, which must be the one given to set_view.
    void add_sample();

    int samples() const { return samples_; }
    int wanted_samples() const { return wanted_samples_; }
    bool done() const { return samples_ >= wanted_samples_; }
    float fraction_done() const { return static_cast<float>(samples_) / static_cast<float>(wanted_samples_); }
    const Buffer& color() const { return mean_; }

private:
    SceneRenderer& renderer_;
    gl::Program copy_ = gl::Program::fullscreen("common/copy.frag");
    Camera camera_;
    Lens lens_;
    Look look_;
    int samples_ = 0;
    int wanted_samples_ = 1;
    SceneTargets drawn_;
    Buffer mean_;
};

}  // namespace doflab

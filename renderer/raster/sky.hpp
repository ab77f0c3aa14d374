#pragma once

#include <optional>

#include "gl/program.hpp"
#include "gl/render_pass.hpp"
#include "optics/camera.hpp"
#include "raster/look.hpp"
#include "raster/surroundings.hpp"

namespace doflab {

/// The gradient sky or a panorama: as the background, and as the light that it sheds.
class Sky {
public:
    void set_look(const SkyLook& look);
    /// Works out the sky's light if its look has changed. Call it outside any RenderPass.
    void update_light();
    /// For scene/lighting.glsl.
    void bind_light(const gl::Program& program) const;
    void bind_reflections(const gl::Program& program) const { light_->bind_reflections(program); }
    /// As of the last update_light().
    const Image& small_panorama() const { return small_panorama_; }
    const gl::Program& prefilter() { return use(prefilter_); }
    /// Fills what the pass has left empty. The pass must be testing depth.
    void draw_background(const gl::RenderPass& pass, const Camera& camera, const ViewSample& sample);

private:
    const gl::Program& use(gl::ProgramVariants& shader);

    SkyLook look_;
    bool light_is_stale_ = true;
    gl::ProgramVariants capture_{"scene/sky_capture.frag"};
    gl::ProgramVariants prefilter_{"scene/sky_prefilter.frag"};
    gl::ProgramVariants background_{"scene/background.frag"};
    gl::SharedTexture panorama_;
    std::optional<Surroundings> light_;
    Image small_panorama_;
};

}  // namespace doflab

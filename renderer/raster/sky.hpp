#pragma once

#include <array>
#include <optional>

#include "gl/program.hpp"
#include "gl/render_pass.hpp"
#include "optics/camera.hpp"
#include "raster/look.hpp"

namespace doflab {

/// The gradient sky or a panorama: as the background, and as the light that it sheds.
class Sky {
public:
    void set_look(const SkyLook& look);
    /// Works out the sky's light if its look has changed. Call it outside any RenderPass.
    void update_light();
    /// For scene/lighting.glsl.
    void bind_light(const gl::Program& program) const;
    /// Fills what the pass has left empty.
    void draw_background(const gl::RenderPass& pass, const Camera& camera, const ViewSample& sample);

private:
    const gl::Program& use(const std::string& fragment);
    void project_irradiance(const Image& radiance);

    SkyLook look_;
    bool light_is_stale_ = true;
    std::map<std::string, gl::Program> programs_;
    gl::SharedTexture panorama_;
    gl::SharedTexture reflections_;  // each mip for a rougher surface
    std::array<glm::vec4, 9> irradiance_{};
};

}  // namespace doflab

#pragma once

#include <array>

#include "gl/program.hpp"
#include "gl/texture.hpp"

namespace doflab {

using Harmonics = std::array<glm::vec4, 9>;

/// A panorama as the light that it sheds: the sky, or what a reflection probe sees.
class Surroundings {
public:
    /// The panorama needs mips. `prefilter` is scene/sky_prefilter.frag. Call it outside any RenderPass.
    Surroundings(const gl::Texture& panorama, const gl::Program& prefilter);

    const Harmonics& harmonics() const { return harmonics_; }
    /// For scene/lighting.glsl.
    void bind_reflections(const gl::Program& program) const;

private:
    gl::SharedTexture reflections_;  // each mip for a rougher surface
    Harmonics harmonics_;
};

}  // namespace doflab

#include "raster/surroundings.hpp"

#include "base/constants.hpp"
#include "gl/render_pass.hpp"
#include "light/lighting.hpp"

namespace doflab {
namespace {

constexpr int roughness_levels = 6;
constexpr std::size_t reflections_unit = 11;

// Nine spherical harmonics hold diffuse light almost exactly (Ramamoorthi and Hanrahan 2001). Each factor is the
// basis function's squared norm times its band's cosine weight over π, so the shader needs only the polynomials.
Harmonics project_irradiance(const Image& radiance) {
    constexpr std::array<float, 9> factors{1, 2, 2, 2, 3.75F, 3.75F, 3.75F, 0.3125F, 0.9375F};
    Harmonics irradiance{};
    for (int y = 0; y < radiance.height; ++y) {
        const float latitude = ((y + 0.5F) / radiance.height - 0.5F) * pi;
        const float share_of_sphere = std::cos(latitude) * pi / (2.0F * radiance.width * radiance.height);
        for (int x = 0; x < radiance.width; ++x) {
            const glm::vec3 d = panorama_direction({(x + 0.5F) / radiance.width, (y + 0.5F) / radiance.height});
            const std::array<float, 9> basis{
                1, d.x, d.y, d.z, d.x * d.y, d.y * d.z, d.z * d.x, 3 * d.z * d.z - 1, d.x * d.x - d.y * d.y};
            const float* rgb = radiance.at(x, y);
            for (std::size_t i = 0; i < basis.size(); ++i) {
                irradiance.at(i) +=
                    glm::vec4(rgb[0], rgb[1], rgb[2], 0) * (basis.at(i) * factors.at(i) * share_of_sphere);
            }
        }
    }
    return irradiance;
}

}  // namespace

Surroundings::Surroundings(const gl::Texture& panorama, const gl::Program& prefilter) {
    panorama.repeat_across();
    harmonics_ = project_irradiance(panorama.read(3, 2));
    gl::ensure(reflections_, panorama.description(), "reflections");
    reflections_->repeat_across();
    reflections_->use_levels(roughness_levels);
    panorama.bind(0);
    for (int level = 0; level < roughness_levels; ++level) {
        prefilter.use().set("roughness", static_cast<float>(level) / (roughness_levels - 1));
        gl::RenderPass({reflections_.get()}, nullptr, level).draw();
    }
}

void Surroundings::bind_reflections(const gl::Program& program) const {
    reflections_->bind(reflections_unit);
    glm::vec4 glow;
    for (int i = 0; i < 4; ++i) glow[i] = luminance(harmonics_.at(i));
    program.set("roughest_level", static_cast<float>(roughness_levels - 1)).set("reflections_glow", glow);
}

}  // namespace doflab

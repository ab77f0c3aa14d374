#include "raster/sky.hpp"

#include <numbers>

#include "raster/radiance.hpp"

namespace doflab {
namespace {

constexpr glm::ivec2 light_size{256, 128};
constexpr int roughness_levels = 6;
constexpr GLuint reflections_unit = 5;
constexpr float pi = std::numbers::pi_v<float>;

}  // namespace

void Sky::set_look(const SkyLook& look) {
    if (look == look_) return;
    if (look.panorama != look_.panorama) {
        panorama_.reset();
        if (look.panorama) {
            Image finite = *look.panorama;
            make_finite(finite);
            panorama_ = gl::make_texture(finite, GL_RGBA16F, true);
            glTextureParameteri(panorama_->id(), GL_TEXTURE_WRAP_S, GL_REPEAT);
        }
    }
    look_ = look;
    light_is_stale_ = true;
}

const gl::Program& Sky::use(const std::string& fragment) {
    const std::string defines = panorama_ ? "#define PANORAMA\n" : look_.clouds > 0 ? "#define CLOUDS\n" : "";
    auto found = programs_.find(fragment + defines);
    if (found == programs_.end())
        found = programs_.emplace(fragment + defines, gl::Program::fullscreen(fragment, defines)).first;
    if (panorama_) panorama_->bind(0);
    return found->second.use()
        .set("sky_zenith", look_.zenith)
        .set("sky_horizon", look_.horizon)
        .set("sky_ground", look_.ground)
        .set("sky_clouds", look_.clouds)
        .set("sky_intensity", look_.intensity)
        .set("sky_turns", look_.rotation_rad / (2 * pi))
        .set("to_sun", look_.to_sun)
        .set("sun_light", look_.sun_light);
}

void Sky::update_light() {
    if (!std::exchange(light_is_stale_, false)) return;
    const gl::Texture captured({light_size, GL_RGBA16F, true}, "sky");
    glTextureParameteri(captured.id(), GL_TEXTURE_WRAP_S, GL_REPEAT);
    use("scene/sky_capture.frag").set("capture_width", static_cast<float>(light_size.x));
    gl::RenderPass({&captured}).draw();
    captured.update_mips();
    project_irradiance(captured.read(3, 2));

    gl::ensure(reflections_, captured.description(), "sky reflections");
    glTextureParameteri(reflections_->id(), GL_TEXTURE_WRAP_S, GL_REPEAT);
    glTextureParameteri(reflections_->id(), GL_TEXTURE_MAX_LEVEL, roughness_levels - 1);
    const gl::Program& prefilter = use("scene/sky_prefilter.frag");
    captured.bind(0);
    for (int level = 0; level < roughness_levels; ++level) {
        prefilter.set("roughness", static_cast<float>(level) / (roughness_levels - 1));
        gl::RenderPass({reflections_.get()}, nullptr, level).draw();
    }
}

// Nine spherical harmonics hold diffuse light almost exactly (Ramamoorthi and Hanrahan 2001). Each factor is the
// basis function's squared norm times its band's cosine weight over π, so the shader needs only the polynomials.
void Sky::project_irradiance(const Image& radiance) {
    constexpr std::array<float, 9> factors{1, 2, 2, 2, 3.75F, 3.75F, 3.75F, 0.3125F, 0.9375F};
    irradiance_.fill(glm::vec4(0));
    for (int y = 0; y < radiance.height; ++y) {
        const float latitude = ((y + 0.5F) / radiance.height - 0.5F) * pi;
        const float share_of_sphere = std::cos(latitude) * pi / (2.0F * radiance.width * radiance.height);
        for (int x = 0; x < radiance.width; ++x) {
            const float longitude = ((x + 0.5F) / radiance.width - 0.5F) * 2 * pi;
            const glm::vec3 d(std::sin(longitude) * std::cos(latitude), std::sin(latitude),
                              -std::cos(longitude) * std::cos(latitude));
            const std::array<float, 9> basis{
                1, d.x, d.y, d.z, d.x * d.y, d.y * d.z, d.z * d.x, 3 * d.z * d.z - 1, d.x * d.x - d.y * d.y};
            const float* rgb = radiance.at(x, y);
            for (std::size_t i = 0; i < basis.size(); ++i) {
                irradiance_.at(i) +=
                    glm::vec4(rgb[0], rgb[1], rgb[2], 0) * (basis.at(i) * factors.at(i) * share_of_sphere);
            }
        }
    }
}

void Sky::bind_light(const gl::Program& program) const {
    reflections_->bind(reflections_unit);
    program.set_array("sky_harmonics", irradiance_)
        .set("sky_roughest_level", static_cast<float>(roughness_levels - 1))
        .set("to_sun", look_.to_sun)
        .set("sun_light", look_.sun_light);
}

void Sky::draw_background(const gl::RenderPass& pass, const Camera& camera, const ViewSample& sample) {
    const glm::mat3 axes = camera.axes();
    const glm::vec3 corner = camera.ray(sample.jitter_px / glm::vec2(camera.size_px)) -
                             axes * glm::vec3(sample.aperture_m / sample.focus_m, 0);
    const glm::vec2 extent = 2.0F * camera.half_extent();
    use("scene/background.frag")
        .set("ray_from_uv", glm::mat3(axes[0] * extent.x, axes[1] * extent.y, corner))
        .set("pixel_angle", extent.y / static_cast<float>(camera.size_px.y))
        .set("max_radiance", max_radiance)
        .set("far_m", camera.far_m);
    // The covering triangle lies at depth 0, which is the far plane.
    glDepthFunc(GL_GEQUAL);
    pass.draw();
}

}  // namespace doflab

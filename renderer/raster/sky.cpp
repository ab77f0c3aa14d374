#include "raster/sky.hpp"

#include "base/constants.hpp"
#include "raster/radiance.hpp"

namespace doflab {
namespace {

constexpr glm::ivec2 light_size{256, 128};

}  // namespace

void Sky::set_look(const SkyLook& look) {
    if (look == look_) return;
    if (look.panorama != look_.panorama) {
        panorama_.reset();
        if (look.panorama) {
            Image finite = *look.panorama;
            make_finite(finite);
            panorama_ = gl::make_texture(finite, gl::Format::rgba16f, true);
            panorama_->repeat_across();
        }
    }
    look_ = look;
    light_is_stale_ = true;
}

const gl::Program& Sky::use(gl::ProgramVariants& shader) {
    const std::string defines = panorama_ ? "#define PANORAMA\n" : look_.clouds > 0 ? "#define CLOUDS\n" : "";
    if (panorama_) panorama_->bind(0);
    return shader.use(defines)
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
    const gl::Texture captured({light_size, gl::Format::rgba16f, true}, "sky");
    use(capture_).set("capture_width", static_cast<float>(light_size.x));
    gl::RenderPass({&captured}).draw();
    captured.update_mips();
    small_panorama_ = captured.read(3, 1);
    light_.emplace(captured, prefilter());
}

void Sky::bind_light(const gl::Program& program) const {
    bind_reflections(program);
    program.set_array("sky_harmonics", light_->harmonics())
        .set("to_sun", look_.to_sun)
        .set("sun_light", look_.sun_light);
}

void Sky::draw_background(const gl::RenderPass& pass, const Camera& camera, const ViewSample& sample) {
    const auto ray = [&](float u, float v) { return sample_ray(camera, sample, {u, v}); };
    const glm::vec2 extent = 2.0F * camera.half_extent();
    use(background_)
        .set("ray_from_uv", glm::mat3(ray(1, 0) - ray(0, 0), ray(0, 1) - ray(0, 0), ray(0, 0)))
        .set("pixel_angle", extent.y / static_cast<float>(camera.size_px.y))
        .set("max_radiance", max_radiance)
        .set("far_m", camera.far_m);
    // The covering triangle lies at depth 0, which is the far plane.
    pass.draw();
}

}  // namespace doflab

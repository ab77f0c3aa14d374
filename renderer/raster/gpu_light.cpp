#include "raster/gpu_light.hpp"

#include <algorithm>

#include "raster/radiance.hpp"

namespace doflab {
namespace {

constexpr GLuint index_unit = 7;
constexpr GLuint atlas_unit = 8;

gl::Object make_volume_texture(glm::ivec3 size, GLenum format, GLenum type, const void* texels) {
    gl::Object texture(gl::Kind::texture, GL_TEXTURE_3D);
    glTextureStorage3D(texture.id(), 1, format, size.x, size.y, size.z);
    gl::check("making room for the traced light");
    glTextureSubImage3D(texture.id(), 0, 0, 0, 0, size.x, size.y, size.z, GL_RGBA, type, texels);
    glTextureParameteri(texture.id(), GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R})
        glTextureParameteri(texture.id(), axis, GL_CLAMP_TO_EDGE);
    return texture;
}

}  // namespace

GpuLight::GpuLight(std::shared_ptr<const TracedLight> light, Sky& sky)
    : light_(std::move(light)),
      sky_(sky),
      reservation_(4 * light_->volume.index.size() + 8 * light_->volume.atlas.size()) {
    const LightVolume& volume = light_->volume;
    index_ = make_volume_texture(volume.index_size, GL_RGBA8, GL_UNSIGNED_BYTE, volume.index.data());
    atlas_ = make_volume_texture(volume.atlas_size, GL_RGBA16F, GL_HALF_FLOAT, volume.atlas.data());
    for (const ReflectionProbe& probe : light_->probes) {
        Image finite = probe.panorama;
        make_finite(finite);
        probes_.emplace_back(*gl::make_texture(finite, GL_RGBA16F, true), sky.prefilter());
    }
}

void GpuLight::bind(const gl::Program& program) const {
    const LightVolume& volume = light_->volume;
    glBindTextureUnit(index_unit, index_.id());
    glBindTextureUnit(atlas_unit, atlas_.id());
    program.set("light_origin", volume.origin)
        .set("light_brick_m", volume.cell_m * LightVolume::brick_cells)
        .set("light_bricks", glm::vec3(volume.index_size) / glm::vec3(1, 1, volume.sides))
        .set("light_atlas_size", glm::vec3(volume.atlas_size))
        .set("light_middle", volume.core.center())
        .set("light_core", volume.core.size() / 2.0F)
        .set("light_margin_m", volume.reach.max.x - volume.core.max.x);
}

void GpuLight::bind_for(const gl::Program& program, const Mesh* mesh, const Bounds& place) const {
    program.set("light_first_side", mesh != nullptr ? 0.0F : 6.0F);
    const std::vector<ReflectionProbe>& probes = light_->probes;
    const auto is_own = [&](const ReflectionProbe& probe) {
        return probe.mirror == mesh && glm::distance(probe.position, place.center()) < 0.5F * place.radius();
    };
    if (mesh == nullptr || probes.empty()) {
        sky_.bind_reflections(program);
        program.set("probe_position", glm::vec3(0))
            .set("room_min", glm::vec3(-1e15F))
            .set("room_max", glm::vec3(1e15F));
        program.set("probe_is_own", 0.0F).set("ball_index", 0.0F);
        return;
    }
    const auto nearest = std::ranges::min_element(probes, {}, [&](const ReflectionProbe& probe) {
        return std::pair(!is_own(probe), glm::distance(probe.position, place.center()));
    });
    probes_[nearest - probes.begin()].bind_reflections(program);
    program.set("probe_position", nearest->position)
        .set("room_min", nearest->room.min)
        .set("room_max", nearest->room.max)
        .set("probe_is_own", is_own(*nearest) ? 1.0F : 0.0F)
        .set("ball_index", is_own(*nearest) ? nearest->ball_index : 0.0F);
}

}  // namespace doflab

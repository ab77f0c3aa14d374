#include "raster/gpu_light.hpp"

#include <algorithm>

#include "raster/radiance.hpp"

namespace doflab {
namespace {

constexpr std::size_t index_unit = 13;
constexpr std::size_t atlas_unit = 14;
constexpr std::size_t lamps_unit = 15;

}  // namespace

GpuLight::GpuLight(std::shared_ptr<const TracedLight> light, Sky& sky)
    : light_(std::move(light)),
      sky_(sky),
      index_(light_->volume.index_size, gl::Format::rgba8, light_->volume.index.data()),
      atlas_(light_->volume.atlas_size, gl::Format::rgb9_e5, light_->volume.atlas.data()),
      lamps_(light_->volume.atlas_size, gl::Format::r8, light_->volume.lamps.data()) {
    for (const ReflectionProbe& probe : light_->probes) {
        Image finite = probe.panorama;
        make_finite(finite);
        probes_.emplace_back(*gl::make_texture(finite, gl::Format::rgba16f, true), sky.prefilter());
    }
}

std::string GpuLight::features(const Mesh* mesh, const Bounds& place) const {
    const Bounds& core = light_->volume.core;
    // Of a stage only the floor is near enough to the model to be worth it.
    if (mesh == nullptr && place.size().y > 0.001F * place.radius()) return "";
    const Bounds inner = core.grown(1.05F);
    return std::string("#define TRACED\n") + (mesh != nullptr ? "#define PROBED\n" : "") +
           (inner.contains(place.min) && inner.contains(place.max) ? "" : "#define TRACED_IN_PART\n");
}

void GpuLight::bind(const gl::Program& program) const {
    const LightVolume& volume = light_->volume;
    index_.bind(index_unit);
    atlas_.bind(atlas_unit);
    lamps_.bind(lamps_unit);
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
    const auto probe = std::ranges::min_element(probes, {}, [&](const ReflectionProbe& one) {
        return std::pair(!is_own(one), glm::distance(one.position, place.center()));
    });
    // On a stage, the sky is a better guess than another part's probe.
    const bool on_stage = light_->volume.sides > 6;
    const bool probed = mesh != nullptr && probe != probes.end() && (is_own(*probe) || !on_stage);
    probed ? probes_[probe - probes.begin()].bind_reflections(program) : sky_.bind_reflections(program);

    const Bounds slack =
        probed ? Bounds{probe->room.min - 0.3F * place.size(), probe->room.max + 0.3F * place.size()} : Bounds();
    const bool in_room = slack.contains(place.min) && slack.contains(place.max);
    const bool own = probed && is_own(*probe);
    program.set("probe_position", probed ? probe->position : glm::vec3(0))
        .set("room_min", probed && in_room ? probe->room.min : glm::vec3(-1e15F))
        .set("room_max", probed && in_room ? probe->room.max : glm::vec3(1e15F))
        .set("probe_is_own", own && in_room ? 1.0F : 0.0F)
        .set("ball_index", own ? probe->ball_index : 0.0F);
}

}  // namespace doflab

#include "light/light_job.hpp"

#include "platform/web/side_job.hpp"
#include "scene/packing.hpp"

namespace doflab {

void pack_members(Packing& packing, std::shared_ptr<const Scene>& scene) {
    bool is_there = scene != nullptr;
    packing.all(is_there);
    if (!is_there) return;
    if (packing.reads()) scene = std::make_shared<Scene>();
    [[maybe_unused]] auto& [meshes, instances, materials, images, lights, cameras, animations, pose, rig, reach, origin,
                            bounds, triangles, warnings] = const_cast<Scene&>(*scene);
    packing.all(meshes, instances, materials, images, lights, origin, bounds, triangles);
}

void pack_members(Packing& packing, Lighting& lighting) {
    auto& [model, world_from_model, body, stage, world_from_stage, sky, to_sun, sun_light, lamps, leaves_places] =
        lighting;
    packing.all(model, world_from_model, body, stage, world_from_stage, sky, to_sun, sun_light, lamps, leaves_places);
}

namespace {

/// The probes point into the model, of which each worker has its own copy.
void pack_light(Packing& packing, TracedLight& light, const Scene& model) {
    auto& [volume, probes] = light;
    auto& [origin, cell_m, core, reach, sides, index_size, index, atlas_size, atlas, lamps] = volume;
    std::size_t count = probes.size();
    packing.all(origin, cell_m, core, reach, sides, index_size, index, atlas_size, atlas, lamps, count);
    probes.resize(count);
    for (auto& [position, room, mirror, ball_index, panorama] : probes) {
        std::ptrdiff_t mesh = mirror != nullptr ? mirror - model.meshes.data() : -1;
        packing.all(position, room, mesh, ball_index, panorama);
        if (packing.reads() && mesh >= 0) mirror = &model.meshes.at(mesh);
    }
}

}  // namespace

void trace_light_in_worker(std::string_view order) {
    Lighting lighting;
    LightJob::Level last{};
    Packing(order).all(lighting, last);
    Progress progress;
    trace_light(lighting, last, progress, [&](const std::shared_ptr<const TracedLight>& light) {
        Packing packing;
        pack_light(packing, const_cast<TracedLight&>(*light), *lighting.model);
        platform::SideJob::give_result(packing.written);
    });
}

struct LightJob::Work {
    Work(std::shared_ptr<const Scene> traced, std::string_view order)
        : model(std::move(traced)), job("trace_light", order) {}

    std::shared_ptr<const Scene> model;
    platform::SideJob job;
    std::vector<std::shared_ptr<const TracedLight>> results;  // by level
};

LightJob::LightJob(Lighting lighting, Level last) {
    const std::string order = packed(lighting, last);
    work_ = std::make_unique<Work>(std::move(lighting.model), order);
}

LightJob::~LightJob() = default;

float LightJob::fraction() const {
    return work_->job.fraction;
}

std::shared_ptr<const TracedLight> LightJob::result(Level level) const {
    if (work_->job.failure) fail<TracingFailed>("the light could not be traced: {}", *work_->job.failure);
    for (const std::string& bytes : std::exchange(work_->job.results, {})) {
        const auto light = std::make_shared<TracedLight>();
        Packing packing(bytes);
        pack_light(packing, *light, *work_->model);
        work_->results.push_back(light);
    }
    const auto index = static_cast<std::size_t>(level);
    return index < work_->results.size() ? work_->results[index] : nullptr;
}

}  // namespace doflab

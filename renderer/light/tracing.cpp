#include <algorithm>

#include "light/light_job.hpp"
#include "light/probes.hpp"
#include "light/smoothing.hpp"
#include "light/volume.hpp"

namespace doflab {
namespace {

constexpr float wanted_cell_m = 0.04F;
constexpr double rough_surfels = 12e3;
constexpr double fewest_surfels = 40e3;  // also what a model on a stage gets
constexpr double most_surfels = 320e3;
constexpr double most_rays = 16e6;

/// What is worth the lattice's nodes: not a wide, flat ground, nor an unlit backdrop.
Bounds core_of(const Lighting& lighting, const std::vector<Part>& model) {
    Bounds core;
    for (const Part& part : model) {
        const Bounds own = part.bounds();
        const bool ground = own.size().y < 0.02F * own.radius() && own.min.y < lighting.body.center().y;
        if (!ground && !part.material().unlit) core.include(own);
    }
    core = {glm::max(core.min, lighting.body.min), glm::min(core.max, lighting.body.max)};
    return glm::any(glm::greaterThan(core.min, core.max)) ? lighting.body : core;
}

/// With no more than half as many again as `wanted`.
std::unique_ptr<Surfels> place_surfels(const Tracer& tracer, const Scene* stage, const Bounds& box, float cell_m,
                                       double wanted, Progress& progress) {
    // These bound the index: its size, and its longest side.
    const glm::dvec3 size = box.size();
    cell_m = std::max<float>({cell_m, static_cast<float>(std::cbrt(size.x * size.y * size.z / 4e7)),
                              box.radius() / (stage != nullptr ? 300 : 600)});
    while (true) {
        auto surfels = std::make_unique<Surfels>(tracer, stage, box, cell_m, progress);
        const double excess = static_cast<double>(surfels->all.size()) / wanted;
        if (excess < 1.5) return surfels;
        cell_m *= static_cast<float>(std::sqrt(excess));
    }
}

std::shared_ptr<const TracedLight> trace(const Lighting& lighting, Surfels& surfels, const Bounds& core, double rays) {
    surfels.connect();
    const Sources sources(lighting, surfels);
    GatheredLight light = gather_light(surfels, sources, rays);
    std::vector<ReflectionProbe> probes = take_probes(*lighting.model, surfels, sources, light);
    seal_walls(surfels, light.stored);
    return std::make_shared<TracedLight>(TracedLight{make_volume(surfels, light.stored, core), std::move(probes)});
}

}  // namespace

void trace_light(const Lighting& lighting, LightJob::Level last, Progress& progress,
                 const std::function<void(std::shared_ptr<const TracedLight>)>& publish) {
    std::vector<Part> parts = parts_of(*lighting.model, lighting.world_from_model, !lighting.leaves_places);
    const Bounds core = core_of(lighting, parts);
    if (lighting.stage)
        std::ranges::copy(parts_of(*lighting.stage, lighting.world_from_stage), std::back_inserter(parts));
    const Tracer tracer(std::move(parts), progress);
    const Bounds box = core.grown(lighting.stage ? 2 : 1.4F);

    std::unique_ptr<Surfels> surfels =
        place_surfels(tracer, lighting.stage.get(), box, box.radius() / 50, rough_surfels, progress);
    publish(trace(lighting, *surfels, core, 24 * rough_surfels));
    if (last == LightJob::Level::rough) return;

    const double rough_cell_m = surfels->lattice.cell_m();
    const double area = static_cast<double>(surfels->all.size() + 1) * rough_cell_m * rough_cell_m;
    const double wanted = std::clamp(area / (wanted_cell_m * wanted_cell_m), fewest_surfels,
                                     lighting.stage ? fewest_surfels : most_surfels);
    surfels.reset();
    progress.report(0.1F);
    surfels = place_surfels(tracer, lighting.stage.get(), box, static_cast<float>(std::sqrt(area / wanted)), wanted,
                            progress);
    publish(trace(lighting, *surfels, core, lighting.stage ? 32 * fewest_surfels : most_rays));
}

}  // namespace doflab

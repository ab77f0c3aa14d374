#include "light/probes.hpp"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "base/quantile.hpp"

namespace doflab {
namespace {

constexpr std::size_t most_probes = 8;

bool is_mirror_or_glass(const Material& material) {
    return material.roughness < 0.4F && (material.metallic > 0.5F || material.transmission > 0.5F);
}

float need_for_probe(const Part& part) {
    const Material& material = part.material();
    return part.bounds().radius() *
           (is_mirror_or_glass(material) ? 30 : 1 + material.metallic - 0.9F * material.roughness);
}

/// A flat part's is a little in front of it.
glm::vec3 middle_of(const Part& part, float cell_m) {
    glm::vec3 facing(0);
    for (const glm::vec3 normal : part.mesh->normals) facing += normal;
    const bool flat = glm::length(facing) > 0.7F * static_cast<float>(part.mesh->normals.size());
    return part.bounds().center() + (flat ? part.turned(facing) * cell_m : glm::vec3(0));
}

bool is_glass_ball(const Part& part) {
    if (part.material().transmission < 0.5F || part.material().thickness == 0 || part.material().refractive_index <= 1)
        return false;
    const Bounds& bounds = part.mesh->bounds;
    const float radius = bounds.radius() / std::sqrt(3.0F);
    return part.mesh->positions.size() > 50 && std::ranges::all_of(part.mesh->positions, [&](glm::vec3 position) {
               return std::abs(glm::distance(position, bounds.center()) - radius) < 0.1F * radius;
           });
}

struct Photographer {
    const Surfels& surfels;
    const Sources& sources;
    const GatheredLight& light;

    /// It looks out through the part that it is in.
    std::optional<Hit> first_seen(const Part& part, glm::vec3 from, glm::vec3 direction) const {
        const bool mirror = is_mirror_or_glass(part.material());
        std::optional<Hit> hit = surfels.tracer.first(from, direction);
        for (int layer = 0; layer < 8 && hit && (!hit->drawn || (hit->part == &part && (hit->back || mirror))); ++layer)
            hit = surfels.tracer.first(from, direction, hit->distance * 1.0001F + surfels.clearance_m);
        return hit;
    }

    glm::vec3 radiance(const Hit& hit, glm::vec3 position) const {
        glm::vec3 falling(1);
        if (!hit.point.material().unlit && !surfels.box.contains(position)) {
            falling = sources.in_the_open(position, hit.normal);
        } else if (!hit.point.material().unlit) {
            const std::uint32_t surfel = surfels.find(position, hit);
            falling = surfel == no_surfel ? glm::vec3(0) : glm::vec3(light.stored[surfel]) + light.drawn[surfel];
        }
        return glm::vec3(hit.point.base_color()) * falling + hit.point.emission();
    }

    ReflectionProbe take(const Part& part, glm::vec3 position) const {
        const bool mirror = is_mirror_or_glass(part.material());
        const glm::ivec3 size = mirror ? glm::ivec3(256, 128, 1) : glm::ivec3(128, 64, 1);
        ReflectionProbe probe{position,
                              {},
                              mirror ? part.mesh : nullptr,
                              mirror && is_glass_ball(part) ? part.material().refractive_index : 0,
                              Image(size.x, size.y, 3)};
        std::vector<glm::vec3> offsets(flat_index({0, 0, 1}, size));
        const auto look = [&](std::size_t texel) {
            const glm::vec3 way = panorama_direction((glm::vec2(place_of(texel, size)) + 0.5F) / glm::vec2(size));
            const std::optional<Hit> hit = first_seen(part, position, way);
            offsets[texel] = way * (hit ? hit->distance : 100 * surfels.box.radius());
            const glm::vec3 seen = hit ? radiance(*hit, position + offsets[texel]) : sources.whole_sky(way);
            std::copy_n(glm::value_ptr(seen), 3, &probe.panorama.values[3 * texel]);
        };
        in_parallel(offsets.size(), look, [&](float) { surfels.progress.report(surfels.progress.fraction()); });

        for (int side = 0; side < 6; ++side) {
            const glm::vec3 outward(step_along(side / 2) * (side % 2 * 2 - 1));
            std::vector<float> reaches{surfels.clearance_m};
            for (const glm::vec3 offset : offsets) {
                if (glm::dot(offset, outward) > 0.85F * glm::length(offset))
                    reaches.push_back(glm::dot(offset, outward));
            }
            probe.room.include(position + outward * quantile(reaches, 0.6));
        }
        return probe;
    }
};

}  // namespace

std::vector<ReflectionProbe> take_probes(const Scene& model, const Surfels& surfels, const Sources& sources,
                                         const GatheredLight& light) {
    const bool on_stage = surfels.lattice.sides() > 6;
    std::vector<const Part*> shiny;
    for (const Part& part : surfels.tracer.parts()) {
        if (part.scene == &model && !part.material().unlit &&
            (on_stage ? is_mirror_or_glass(part.material()) : !part.material().is_matte()))
            shiny.push_back(&part);
    }
    std::ranges::stable_sort(shiny, std::greater(), [](const Part* part) { return need_for_probe(*part); });
    std::vector<ReflectionProbe> probes;
    for (std::size_t i = 0; i < std::min(shiny.size(), 16 * most_probes) && probes.size() < most_probes; ++i) {
        const Part& part = *shiny[i];
        const glm::vec3 position = middle_of(part, surfels.lattice.cell_m());
        const auto is_near = [&](const ReflectionProbe& other) {
            return glm::distance(other.position, position) < 0.2F * surfels.box.radius();
        };
        if (surfels.box.contains(position) &&
            (is_mirror_or_glass(part.material()) || std::ranges::none_of(probes, is_near)))
            probes.push_back(Photographer{surfels, sources, light}.take(part, position));
    }
    return probes;
}

}  // namespace doflab

#include "light/surfels.hpp"

#include <algorithm>
#include <numbers>
#include <random>

#include "light/scan.hpp"

namespace doflab {
namespace {

// Of a normal's square along an axis. The shader reads a side from 0.2 on, and the margin is for curved surfaces.
constexpr float least_facing = 0.13F;
constexpr float brightest_albedo = 0.95F;  // so that light dies away in a white room

}  // namespace

glm::vec3 Spot::direction(int index, int count, glm::vec2 shift) const {
    const glm::vec3 up = normal();
    const glm::vec3 u = glm::normalize(glm::cross(up, std::abs(up.y) < 0.9F ? glm::vec3(0, 1, 0) : glm::vec3(1, 0, 0)));
    const float outward = (index + shift.x) / count;
    const float angle = 2 * std::numbers::pi_v<float> * glm::fract(0.618034F * index + shift.y);
    const glm::vec3 ray = std::sqrt(outward) * (std::cos(angle) * u + std::sin(angle) * glm::cross(up, u)) +
                          std::sqrt(std::max(1 - outward, 0.0F)) * up;
    // A smoothed normal leans, and some of its rays would go into the surface.
    return glm::dot(ray, glm::vec3(packed_face)) < 0 ? glm::reflect(ray, face()) : ray;
}

glm::vec2 Surfel::shift() const {
    const glm::dvec3 at(node);
    return glm::fract(
        glm::dvec2(glm::dot(at, {0.8191725, 0.6710436, 0.5497005}), glm::dot(at, {0.4142136, 0.2360680, 0.7320508})));
}

Surfels::Surfels(const Tracer& rays, const Scene* stage, const Bounds& within, float cell_m, Progress& watched)
    : tracer(rays),
      progress(watched),
      box(within),
      lattice(box, cell_m, stage != nullptr ? 12 : 6),
      clearance_m(std::max(0.01F * cell_m, 1e-6F * (glm::length(box.center()) + box.radius()))),
      stage_(stage) {
    std::minstd_rand random;
    const auto add = [&](const Part& part, const ScannedPoint& point, glm::vec3 normal, glm::vec3 face,
                         glm::vec3 albedo) {
        const glm::ivec3 node = lattice.nearest_node(point.position);
        const glm::ivec3 half(glm::greaterThan(lattice.in_cells(point.position), glm::vec3(node)));
        for (int axis = 0; axis < 3; ++axis) {
            const float facing = normal[axis] * normal[axis];
            if (facing < least_facing) continue;
            const auto side = static_cast<std::uint8_t>(side_of(part, normal, axis));
            std::uint32_t& index = lattice.place_for_surfel(node, side);
            if (index == no_surfel) {
                index = static_cast<std::uint32_t>(all.size());
                all.push_back({.node = node, .side = side});
            }
            // Each quarter keeps one of its points, with chances by their weights.
            Spot& spot = all[index].spots.at(half[(axis + 1) % 3] + 2 * half[(axis + 2) % 3]);
            const float weight = point.area / (cell_m * cell_m) * facing;
            all[index].albedo += albedo * weight;
            spot.weight += weight;
            if (static_cast<float>(random() % 65536) / 65536 * spot.weight <= weight)
                spot = {point.position + face * clearance_m, spot.weight, normal * 127.0F, face * 127.0F};
        }
    };
    for (const Part& part : tracer.parts()) {
        if (part.material().unlit) continue;
        scan(part, box, cell_m / 2, progress, [&](const ScannedPoint& point) {
            glm::vec3 normal = part.turned(point.surface.normal());
            if (!(glm::dot(normal, point.face) > 0.2F)) normal = point.face;
            const glm::vec3 albedo = glm::min(glm::vec3(point.surface.base_color()), brightest_albedo);
            add(part, point, normal, point.face, albedo);
            if (part.material().double_sided) add(part, point, -normal, -point.face, albedo);
        });
    }
}

/// The farthest surface over its first spot that has its node and side, such as the roof over a lamp's top.
std::optional<Spot> Surfels::lid_over(const Surfel& surfel) const {
    const Spot& under = surfel.spots[0];
    const glm::vec3 up = under.face();
    std::optional<Spot> lid;
    float distance = 0;
    for (int layer = 0; layer < 8; ++layer) {
        const std::optional<Hit> hit = tracer.first(under.position, up, distance, 2 * lattice.cell_m());
        if (!hit) break;
        distance = hit->distance + clearance_m;
        const glm::vec3 position = under.position + up * hit->distance;
        if (lattice.nearest_node(position) != glm::ivec3(surfel.node)) break;
        const glm::vec3 face = -hit->normal;
        const Material& material = hit->point.material();
        const bool faces_up = (hit->back || material.double_sided) && glm::dot(face, up) > 0.7F;
        if (faces_up && !material.unlit && side_of(*hit->part, face, axis_of(surfel.side)) == surfel.side)
            lid = Spot{position + face * clearance_m, under.weight, face * 127.0F, face * 127.0F};
    }
    return lid;
}

void Surfels::anchor(Surfel& surfel) const {
    std::array<Spot, 4>& spots = surfel.spots;
    std::ranges::stable_sort(spots, std::greater(), &Spot::weight);
    surfel.albedo /= std::max(spots[0].weight + spots[1].weight + spots[2].weight + spots[3].weight, 1e-30F);
    auto end = std::ranges::find_if(spots.begin() + 1, spots.end(), [](const Spot& spot) { return spot.weight == 0; });
    // By chance, all its spots may lie under another of its surfaces, which would then show their light.
    if (const std::optional<Spot> lid = lid_over(surfel)) {
        const auto is_on_lid = [&](const Spot& spot) { return sees(lid->position, spot.position); };
        if (std::none_of(spots.begin(), end, is_on_lid)) *(end == spots.end() ? end - 1 : end++) = *lid;
    }

    const float cell_m = lattice.cell_m();
    const auto above = [&](const Spot& spot) {
        const std::optional<Hit> ceiling = tracer.first(spot.position, spot.face(), 0, 0.6F * cell_m);
        return spot.position + spot.face() * (ceiling ? ceiling->distance : 0.6F * cell_m) / 2.0F;
    };
    const auto is_hidden = [&](const Spot& spot) { return !sees(surfel.anchor, spot.position); };
    surfel.anchor = above(spots[0]);
    surfel.walled = std::any_of(spots.begin() + 1, end, is_hidden);
    if (surfel.walled) {
        constexpr int rays = 6;
        for (auto spot = spots.begin(); spot != end; ++spot) {
            spot->weight = 0;
            for (int i = 0; i < rays; ++i) {
                const std::optional<Hit> hit = tracer.first(spot->position, spot->direction(i, rays, glm::vec2(0.5)));
                spot->weight +=
                    hit ? std::min(hit->distance / cell_m, open_cells) * (hit->back ? 0.1F : 1) : open_cells;
            }
        }
        std::iter_swap(spots.begin(), std::ranges::max_element(spots.begin(), end, {}, &Spot::weight));
        surfel.anchor = above(spots[0]);
        end = std::remove_if(spots.begin() + 1, end, is_hidden);
    }
    surfel.spot_count = static_cast<std::uint8_t>(end - spots.begin());
}

void Surfels::link(Surfel& surfel) const {
    const int axis = axis_of(surfel.side);
    for (int way = 0; way < 4; ++way) {
        const glm::ivec3 beside = glm::ivec3(surfel.node) + step_along(axis + 1 + way / 2) * (way % 2 * 2 - 1);
        for (const int rise : {0, 1, -1}) {
            const std::uint32_t other = lattice.surfel(beside + rise * step_along(axis), surfel.side);
            if (other == no_surfel) continue;
            if (sees(surfel.anchor, all[other].anchor)) {
                surfel.links.at(way) = other;
                break;
            }
            surfel.walled = true;
        }
        surfel.walled = surfel.walled || surfel.links.at(way) == no_surfel;
    }
}

void Surfels::connect() {
    for_each([&](std::size_t index) { anchor(all[index]); });
    for_each([&](std::size_t index) { link(all[index]); });
}

std::uint32_t Surfels::find(glm::vec3 position, const Hit& hit) const {
    const glm::vec3 face = hit.normal;
    const int axis = largest_axis(glm::abs(face));
    const glm::ivec3 nearest = lattice.nearest_node(position);
    const glm::ivec3 towards = glm::sign(lattice.in_cells(position) - glm::vec3(nearest));
    int tries_left = 3;
    for (const int corner : {0, 1, 2, 4, 3, 5, 6, 7}) {
        const std::uint32_t index =
            lattice.surfel(nearest + towards * place_of(corner, glm::ivec3(2)), side_of(*hit.part, face, axis));
        if (index == no_surfel) continue;
        const Surfel& surfel = all[index];
        const float off_its_plane = std::abs(glm::dot(surfel.spots[0].position - position, face));
        if (corner == 0 && !surfel.walled && off_its_plane < 3 * clearance_m) return index;
        if (sees(position + face * clearance_m, surfel.anchor)) return index;
        if (--tries_left == 0) break;
    }
    return no_surfel;
}

}  // namespace doflab

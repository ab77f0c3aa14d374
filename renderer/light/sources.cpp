#include "light/sources.hpp"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "base/constants.hpp"
#include "light/scan.hpp"

namespace doflab {
namespace {

constexpr std::size_t emitter_count = 16384;

glm::vec3 panorama_texel(const Image& panorama, glm::vec3 direction) {
    const glm::vec2 uv(std::atan2(direction.x, -direction.z) / (2 * pi),
                       std::asin(std::clamp(direction.y, -1.0F, 1.0F)) / pi);
    const glm::ivec2 size(panorama.width, panorama.height);
    const glm::ivec2 texel = glm::clamp(glm::ivec2((uv + 0.5F) * glm::vec2(size)), glm::ivec2(0), size - 1);
    return glm::make_vec3(panorama.at(texel.x, texel.y));
}

float lambert(const Spot& spot, glm::vec3 direction) {
    return std::max(glm::dot(spot.normal(), direction), 0.0F) / pi;
}

}  // namespace

Sources::Sources(const Lighting& lighting, const Surfels& surfels)
    : lighting_(lighting), surfels_(surfels), dim_sky_(lighting.sky) {
    for (const Light& lamp : lighting.lamps) fixtures_.push_back(fixture_of(lamp));
    find_emitters();
    part_sky();
}

bool Sources::Fixture::is_walled_off(glm::vec3 offset) const {
    return std::ranges::any_of(walls, [&](glm::vec3 wall) {
        const float crossing = glm::dot(wall, wall) / glm::dot(wall, offset);  // as a share of the offset
        return crossing > 0 && crossing < 1 && crossing * glm::length(offset) < 1.5F * radius;
    });
}

/// Whether the surface at a point goes on flat for that far on every side.
bool Sources::is_wall(glm::vec3 point, glm::vec3 normal, float half_width) const {
    const glm::vec3 across =
        glm::normalize(glm::cross(normal, std::abs(normal.y) < 0.9F ? glm::vec3(0, 1, 0) : glm::vec3(1, 0, 0)));
    const glm::vec3 along = glm::cross(normal, across);
    const float slack = 0.02F * half_width;
    return std::ranges::all_of(std::array{across, -across, along, -along}, [&](glm::vec3 way) {
        return surfels_.tracer.is_blocked(point + way * half_width + normal * slack, -normal, 2 * slack);
    });
}

Sources::Fixture Sources::fixture_of(const Light& lamp) const {
    constexpr int rays = 32;
    const auto direction = [](int i) {
        return panorama_direction({0.618034F * i, std::acos(1 - (2.0F * i + 1) / rays) / pi});
    };
    const float largest = std::min(0.5F, 0.2F * lighting_.body.radius());
    Fixture fixture;
    int escaped = 0;
    for (int i = 0; i < rays; ++i) {
        const std::optional<Hit> hit = surfels_.tracer.first(lamp.position, direction(i), 0, largest);
        escaped += hit ? 0 : 1;
        fixture.radius = std::max(fixture.radius, hit ? 1.2F * hit->distance : 0);
    }
    if (escaped > rays / 8) return {};
    for (int i = 0; i < rays; ++i) {
        float distance = 0;
        for (int layer = 0; layer < 8; ++layer) {
            const std::optional<Hit> hit =
                surfels_.tracer.first(lamp.position, direction(i), distance, 1.5F * fixture.radius);
            if (!hit) break;
            distance = 1.01F * hit->distance;
            // A lamp that was left inside a ceiling sees only backs, and still shines out.
            const glm::vec3 wall = hit->normal * glm::dot(hit->normal, direction(i) * hit->distance);
            const auto is_same = [&](glm::vec3 known) { return glm::distance(known, wall) < 0.01F * fixture.radius; };
            if (!hit->back && std::ranges::none_of(fixture.walls, is_same) &&
                is_wall(lamp.position + wall, hit->normal, 2 * fixture.radius))
                fixture.walls.push_back(wall);
        }
    }
    return fixture;
}

/// Goes over the glowing surfaces twice: to add up their power, then to take a point at each equal step of it.
void Sources::find_emitters() {
    double sum = 0;
    for (const bool taking : {false, true}) {
        emitted_ = static_cast<float>(std::exchange(sum, 0));
        const auto add = [&](const ScannedPoint& point, glm::vec3 face) {
            const glm::vec3 radiance = point.surface.emission();
            sum += luminance(radiance) * point.area;
            while (taking && (emitters_.size() + 0.5) / emitter_count * emitted_ < sum)
                emitters_.push_back({point.position, face, radiance});
        };
        for (const Part& part : surfels_.tracer.parts()) {
            if (part.scene != lighting_.model.get() || part.material().emission == glm::vec3(0)) continue;
            const float spacing =
                std::clamp(part.bounds().radius() / 32, 0.1F * surfels_.lattice.cell_m(), surfels_.lattice.cell_m());
            scan(part, surfels_.box, spacing, surfels_.progress, [&](const ScannedPoint& point) {
                add(point, point.face);
                if (part.material().double_sided) add(point, -point.face);
            });
        }
        if (!std::isnormal(static_cast<float>(sum))) return;
    }
}

void Sources::part_sky() {
    const auto each_texel = [&](const auto& visit) {
        for (int y = 0; y < dim_sky_.height; ++y) {
            for (int x = 0; x < dim_sky_.width; ++x) {
                const glm::vec3 way = panorama_direction({(x + 0.5F) / dim_sky_.width, (y + 0.5F) / dim_sky_.height});
                const float steradians = std::hypot(way.x, way.z) * 2 * pi * pi / (dim_sky_.width * dim_sky_.height);
                visit(dim_sky_.at(x, y), way, steradians);
            }
        }
    };
    each_texel(
        [&](float* rgb, glm::vec3, float steradians) { mean_sky_ += glm::make_vec3(rgb) * steradians / (4 * pi); });
    each_texel([&](float* rgb, glm::vec3 way, float steradians) {
        const float dimming = 8 * luminance(mean_sky_) / luminance(glm::make_vec3(rgb));
        if (!(dimming < 1)) return;
        bright_sky_.push_back({glm::make_vec3(rgb) * (1 - dimming) * steradians, way});
        for (int channel = 0; channel < 3; ++channel) rgb[channel] *= dimming;
    });
}

/// Weighs up to `most` of the offers, spread evenly over them all, and casts a shadow ray to one, with chances by its
/// light: resampled importance sampling (Talbot, Cline and Egbert 2005).
template <typename MakeOffer>
Sources::Shadowed Sources::choose(const Spot& spot, std::size_t count, std::size_t most, float shift,
                                  const MakeOffer& offer) const {
    const std::size_t weighed = std::min(count, most);
    Offer chosen;
    float total = 0;
    float chance = count > most ? glm::fract(shift * 61.8034F) : shift;
    for (std::size_t i = 0; i < weighed; ++i) {
        const Offer made = offer(std::min(static_cast<std::size_t>((i + double{shift}) * count / weighed), count - 1));
        const float weight = luminance(made.light);
        if (!std::isnormal(weight)) continue;
        total += weight;
        // What is left of the one random number serves for the next choice.
        const float share = weight / total;
        if (chance < share || share == 1) chosen = made;
        chance = chance < share || share == 1 ? chance / share : (chance - share) / (1 - share);
    }
    if (total == 0) return {};
    const glm::vec3 light = chosen.light / luminance(chosen.light) * (total * count / weighed);
    const bool hidden =
        surfels_.tracer.is_blocked(spot.position, chosen.direction, chosen.distance - 2 * surfels_.clearance_m);
    return {light, hidden ? glm::vec3(0) : light};
}

/// Falloff and cone as in shaders/scene/lighting.glsl, but no brighter than at a cell's distance.
Sources::Offer Sources::lamp_offer(const Spot& spot, std::size_t index) const {
    const Light& lamp = lighting_.lamps[index];
    const float distance = glm::distance(lamp.position, spot.position);
    const glm::vec3 to_lamp = (lamp.position - spot.position) / distance;
    const float reach = lamp.range > 0 ? distance * distance / (lamp.range * lamp.range) : 0;
    const float cone = std::clamp(lamp.cone().y - lamp.cone().x * glm::dot(lamp.direction, to_lamp), 0.0F, 1.0F);
    const float spread = std::max(distance, surfels_.lattice.cell_m());
    const float falloff = std::max(1 - reach * reach, 0.0F) * cone * cone / (spread * spread);
    const Fixture& fixture = fixtures_[index];
    // Through a wall, the shadow ray goes the whole way.
    const float spared = fixture.is_walled_off(spot.position - lamp.position) ? 0 : fixture.radius;
    return {lamp.intensity * falloff * lambert(spot, to_lamp), to_lamp, distance - spared};
}

glm::vec3 Sources::sun(const Spot& spot) const {
    const glm::vec3 light = lighting_.sun_light * lambert(spot, lighting_.to_sun);
    return light == glm::vec3(0) || surfels_.tracer.is_blocked(spot.position, lighting_.to_sun) ? glm::vec3(0) : light;
}

Sources::Shadowed Sources::drawn_lamps(const Spot& spot, float shift) const {
    return choose(spot, std::min(lighting_.lamps.size(), max_lamps), max_lamps, shift,
                  [&](std::size_t lamp) { return lamp_offer(spot, lamp); });
}

/// Per steradian. A glowing point's light is shared between aiming and rays by how densely each meets it: the balance
/// heuristic (Veach and Guibas 1995).
float Sources::aiming_density(glm::vec3 radiance, float distance, float cosine) const {
    return luminance(radiance) / emitted_ * distance * distance / cosine;
}

glm::vec3 Sources::aimed(const Spot& spot, float shift) const {
    const auto emitter = [&](std::size_t index) -> Offer {
        const Emitter& one = emitters_[index];
        const float distance = glm::distance(one.position, spot.position);
        const glm::vec3 way = (one.position - spot.position) / distance;
        const float cosine = -glm::dot(one.face, way);
        if (!(cosine > 0)) return {};
        const float by_rays = lambert(spot, way);
        const float share = by_rays / (by_rays + aiming_density(one.radiance, distance, cosine));
        return {one.radiance * share / static_cast<float>(emitters_.size()), way, distance};
    };
    const auto other_lamp = [&](std::size_t index) { return lamp_offer(spot, max_lamps + index); };
    const auto bright_texel = [&](std::size_t index) -> Offer {
        return {bright_sky_[index].light * lambert(spot, bright_sky_[index].direction), bright_sky_[index].direction};
    };
    const std::size_t other_lamps = std::max(lighting_.lamps.size(), max_lamps) - max_lamps;
    return choose(spot, emitters_.size(), 4, shift, emitter).arriving +
           choose(spot, other_lamps, 16, shift, other_lamp).arriving +
           choose(spot, bright_sky_.size(), 16, shift, bright_texel).arriving;
}

glm::vec3 Sources::glow(const Spot& spot, glm::vec3 direction, const Hit& hit) const {
    // A stage's bulbs are there to be seen. Its look has their light.
    if (hit.part->scene != lighting_.model.get()) return glm::vec3(0);
    const glm::vec3 radiance = hit.point.emission();
    if (radiance == glm::vec3(0) || emitters_.empty() ||
        !surfels_.box.contains(spot.position + direction * hit.distance))
        return radiance;
    const float by_rays = std::max(lambert(spot, direction), 1e-6F);
    const float cosine = std::max(-glm::dot(hit.normal, direction), 1e-6F);
    return radiance * by_rays / (by_rays + aiming_density(radiance, hit.distance, cosine));
}

glm::vec3 Sources::sky(glm::vec3 direction) const {
    return panorama_texel(dim_sky_, direction);
}

glm::vec3 Sources::whole_sky(glm::vec3 direction) const {
    return panorama_texel(lighting_.sky, direction);
}

glm::vec3 Sources::in_the_open(glm::vec3 position, glm::vec3 face) const {
    const Spot spot{position + face * (10 * surfels_.clearance_m), 1, face * 127.0F, face * 127.0F};
    return mean_sky_ + sun(spot);
}

}  // namespace doflab

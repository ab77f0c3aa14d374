#include "light/gather.hpp"

#include <algorithm>

#include "light/smoothing.hpp"

namespace doflab {
namespace {

constexpr int pilot_rays = 12;
constexpr int bounces = 14;
constexpr int rays_in_the_open = 32;
constexpr int rays_indoors = 192;

/// What a ray finds: light that is known, and a surfel whose light is to be added.
struct Arrival {
    glm::vec3 light{0};
    std::uint32_t surfel = no_surfel;
    float distance_m = INFINITY;
    bool escaped = false;
    bool inside = false;  // it seems to have set out from inside something
};

struct Pilot {
    std::array<std::uint32_t, pilot_rays> seen{};
    bool indoors = false;
    bool inside = false;
    float lamps_arriving = 1;
};

class Gatherer {
public:
    Gatherer(Surfels& surfels, const Sources& sources)
        : surfels_(surfels),
          sources_(sources),
          pilots_(surfels.all.size()),
          unbounced_(pilots_.size()),
          drawn_(pilots_.size()),
          sent_(pilots_.size()) {}

    GatheredLight run(double most_rays) && {
        surfels_.for_each([&](std::size_t index) { send_pilots(index); }, 0.35F);
        smooth(surfels_, unbounced_, 3);
        bounce();

        double wanted = 0;
        for (std::size_t index = 0; index < pilots_.size(); ++index) wanted += rays_wanted(index);
        const double afforded = std::min(1.0, most_rays / wanted);
        std::vector<glm::vec4> stored(pilots_.size());
        std::vector<float> variances(pilots_.size());
        surfels_.for_each(
            [&](std::size_t index) {
                const auto [even, odd] =
                    gather(index, 8 * std::max(1, static_cast<int>(rays_wanted(index) * afforded / 8)));
                stored[index] = {(even + odd) / 2.0F, pilots_[index].lamps_arriving};
                variances[index] = luminance(even - odd) * luminance(even - odd) / 4;
            },
            0.95F);
        remove_noise(surfels_, stored, std::move(variances));
        return {std::move(stored), std::move(drawn_)};
    }

private:
    Arrival follow(const Spot& spot, glm::vec3 direction) const {
        const std::optional<Hit> hit = surfels_.tracer.first(spot.position, direction);
        if (!hit) return {.light = sources_.sky(direction), .escaped = true};
        // Both sides of many files' walls are drawn, and then only a near back is a sign.
        Arrival arrival{.distance_m = hit->distance, .inside = hit->back && (!hit->drawn || hit->distance < 1)};
        if (!hit->drawn) return arrival;
        const glm::vec3 position = spot.position + direction * hit->distance;
        arrival.light = sources_.glow(spot, direction, *hit);
        if (hit->point.material().unlit) {
            arrival.light += glm::vec3(hit->point.base_color());
        } else if (surfels_.box.contains(position)) {
            arrival.surfel = surfels_.find(position, *hit);
        } else {
            arrival.light += glm::vec3(hit->point.base_color()) * sources_.in_the_open(position, hit->normal);
            arrival.escaped = true;
        }
        return arrival;
    }

    void send_pilots(std::size_t index) {
        Surfel& surfel = surfels_.all[index];
        Pilot& pilot = pilots_[index];
        const glm::vec2 shift = glm::fract(surfel.shift() + 0.37F);
        int backs = 0;
        int escapes = 0;
        Sources::Shadowed lamps;
        for (int i = 0; i < pilot_rays; ++i) {
            const Spot& spot = surfel.spot(i);
            const Arrival arrival = follow(spot, spot.direction(i, pilot_rays, shift));
            const float pick = (i + shift.x) / pilot_rays;
            const Sources::Shadowed lamp = sources_.drawn_lamps(spot, pick);
            lamps = {lamps.unshadowed + lamp.unshadowed, lamps.arriving + lamp.arriving};
            pilot.seen.at(i) = arrival.surfel;
            unbounced_[index] += (arrival.light + sources_.aimed(spot, pick)) / float{pilot_rays};
            surfel.openness += openness_of(arrival) / pilot_rays;
            backs += arrival.inside ? 1 : 0;
            escapes += arrival.escaped ? 1 : 0;
        }
        drawn_[index] = lamps.arriving / float{pilot_rays};
        for (int i = 0; i < surfel.spot_count; ++i)
            drawn_[index] += sources_.sun(surfel.spot(i)) / static_cast<float>(surfel.spot_count);
        if (luminance(lamps.unshadowed) > 0)
            pilot.lamps_arriving = luminance(lamps.arriving) / luminance(lamps.unshadowed);
        pilot.indoors = escapes < pilot_rays / 3;
        pilot.inside = escapes == 0 && backs > pilot_rays / 2;
        surfel.buried = escapes == 0 && surfel.openness < 0.15F;
    }

    void bounce() {
        std::vector<glm::vec3> light = unbounced_;
        for (int round = 0; round < bounces; ++round) {
            surfels_.for_each([&](std::size_t i) { sent_[i] = surfels_.all[i].albedo * (light[i] + drawn_[i]); });
            surfels_.for_each([&](std::size_t i) {
                glm::vec3 sum(0);
                for (const std::uint32_t other : pilots_[i].seen)
                    sum += other == no_surfel ? glm::vec3(0) : sent_[other];
                light[i] = unbounced_[i] + sum / float{pilot_rays};
            });
        }
        // Faces may be wound the wrong way round, so what is inside something must also be dark.
        surfels_.for_each([&](std::size_t i) {
            if (!pilots_[i].inside) return;
            surfels_.for_neighbours(surfels_.all[i], [&](std::uint32_t other) {
                if (10 * luminance(light[i]) <= luminance(light[other])) surfels_.all[i].buried = true;
            });
        });
    }

    float openness_of(const Arrival& arrival) const {
        return std::min(arrival.distance_m / (Surfels::open_cells * surfels_.lattice.cell_m()), 1.0F);
    }

    int rays_wanted(std::size_t index) const {
        return surfels_.all[index].buried ? 0 : pilots_[index].indoors ? rays_indoors : rays_in_the_open;
    }

    /// Two estimates, whose difference tells the noise.
    std::pair<glm::vec3, glm::vec3> gather(std::size_t index, int rays) {
        Surfel& surfel = surfels_.all[index];
        const glm::vec2 shift = surfel.shift();
        std::array<glm::vec3, 2> sums{};
        float openness = 0;
        for (int i = 0; i < rays; ++i) {
            const Spot& spot = surfel.spot(i);  // the two differ in their spots too, since the choice of those is noise
            const Arrival arrival = follow(spot, spot.direction(i, rays, shift));
            sums.at(i % 2) += arrival.light + sources_.aimed(spot, (i + shift.y) / rays);
            if (arrival.surfel != no_surfel) sums.at(i % 2) += sent_[arrival.surfel];
            openness += openness_of(arrival) / rays;
        }
        surfel.openness = openness;
        return {sums[0] * (2.0F / rays), sums[1] * (2.0F / rays)};
    }

    Surfels& surfels_;
    const Sources& sources_;
    std::vector<Pilot> pilots_;
    std::vector<glm::vec3> unbounced_;
    std::vector<glm::vec3> drawn_;
    std::vector<glm::vec3> sent_;  // the radiance that each reflects
};

}  // namespace

GatheredLight gather_light(Surfels& surfels, const Sources& sources, double most_rays) {
    return Gatherer(surfels, sources).run(most_rays);
}

}  // namespace doflab

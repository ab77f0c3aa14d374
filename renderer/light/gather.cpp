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
    float openness = 1;
    bool escaped = false;
    bool back = false;
};

struct Pilot {
    std::array<std::uint32_t, pilot_rays> seen{};
    bool indoors = false;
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
        Arrival arrival{.openness = std::min(hit->distance / (Surfels::open_cells * surfels_.lattice.cell_m()), 1.0F),
                        .back = hit->back};
        if (!hit->drawn) return arrival;
        const glm::vec3 position = spot.position + direction * hit->distance;
        arrival.light = sources_.glow(spot, direction, *hit);
        if (hit->point.material().unlit) {
            arrival.light += glm::vec3(hit->point.base_color());
        } else if (surfels_.box.contains(position)) {
            arrival.surfel = surfels_.find(position, hit->normal);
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
            surfel.openness += arrival.openness / pilot_rays;
            backs += arrival.back ? 1 : 0;
            escapes += arrival.escaped ? 1 : 0;
        }
        drawn_[index] = lamps.arriving / float{pilot_rays};
        for (int i = 0; i < surfel.spot_count; ++i)
            drawn_[index] += sources_.sun(surfel.spot(i)) / static_cast<float>(surfel.spot_count);
        if (luminance(lamps.unshadowed) > 0)
            pilot.lamps_arriving = luminance(lamps.arriving) / luminance(lamps.unshadowed);
        pilot.indoors = escapes < pilot_rays / 3;
        // Whether backs mean that it is inside something is known only once light has had its chance to get there.
        surfel.buried = escapes == 0 && (backs > pilot_rays / 2 || surfel.openness < 0.15F);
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
        surfels_.for_each([&](std::size_t i) {
            Surfel& surfel = surfels_.all[i];
            surfel.buried = surfel.buried && (surfel.openness < 0.15F || light[i] + drawn_[i] == glm::vec3(0));
        });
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
            const Spot& spot = surfel.spot(i / 2);
            const Arrival arrival = follow(spot, spot.direction(i, rays, shift));
            sums.at(i % 2) += arrival.light + sources_.aimed(spot, (i + shift.y) / rays);
            if (arrival.surfel != no_surfel) sums.at(i % 2) += sent_[arrival.surfel];
            openness += arrival.openness / rays;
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

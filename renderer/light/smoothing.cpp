#include "light/smoothing.hpp"

#include <algorithm>

namespace doflab {
namespace {

constexpr float noise_allowed = 0.007F;  // as a share of the light
constexpr int most_passes = 40;

struct Neighbours {
    std::array<std::uint32_t, 4> index{};
    glm::vec4 weight{0};
};

/// Less passes between surfels that differ in direction or openness, which keeps the shade where things touch.
std::vector<Neighbours> neighbours_of(const Surfels& surfels) {
    std::vector<Neighbours> all(surfels.all.size());
    surfels.for_each([&](std::size_t index) {
        const Surfel& one = surfels.all[index];
        for (int way = 0; way < 4; ++way) {
            if (one.links.at(way) == no_surfel) continue;
            const Surfel& other = surfels.all[all[index].index.at(way) = one.links.at(way)];
            const float turn = 1 - glm::dot(one.spots[0].normal(), other.spots[0].normal());
            const float step = (one.openness - other.openness) / 0.25F;
            all[index].weight[way] = other.buried ? 0 : 0.2F * std::exp(-2 * turn - step * step);
        }
    });
    return all;
}

template <typename Value, typename Rate>
void diffuse(const Surfels& surfels, const std::vector<Neighbours>& neighbours, std::vector<Value>& values, int passes,
             const Rate& rate_of) {
    std::vector<Value> next(values.size());
    for (int pass = 0; pass < passes; ++pass, values.swap(next)) {
        surfels.for_each([&](std::size_t index) {
            Value flow(0);
            for (int way = 0; way < 4; ++way)
                flow += (values[neighbours[index].index.at(way)] - values[index]) * neighbours[index].weight[way];
            next[index] = values[index] + flow * rate_of(index);
        });
    }
}

constexpr auto fully = [](std::size_t) { return 1.0F; };

/// A surface takes some of its light from the node behind it. So one that lies hidden there, as a lamp's top does under
/// a roof, must be no brighter.
void seal_lids(const Surfels& surfels, std::vector<glm::vec4>& light) {
    const std::vector<glm::vec4> own = light;
    surfels.for_each([&](std::size_t index) {
        const Surfel& under = surfels.all[index];
        const glm::ivec3 up = step_along(axis_of(under.side)) * (under.side % 2 == 0 ? 1 : -1);
        const std::uint32_t other = surfels.lattice.surfel(glm::ivec3(under.node) + up, under.side);
        if (other == no_surfel || luminance(own[index]) <= luminance(own[other])) return;
        const Surfel& lid = surfels.all[other];
        if (!lid.buried && lid.openness > under.openness && !surfels.sees(under.anchor, lid.anchor))
            light[index] = {glm::vec3(own[other]), own[index].a};
    });
}

}  // namespace

void smooth(const Surfels& surfels, std::vector<glm::vec3>& values, int passes) {
    diffuse(surfels, neighbours_of(surfels), values, passes, fully);
}

void remove_noise(const Surfels& surfels, std::vector<glm::vec4>& light, std::vector<float> variances) {
    const std::vector<Neighbours> neighbours = neighbours_of(surfels);
    std::vector<float> means(light.size());
    std::ranges::transform(light, means.begin(), [](glm::vec3 one) { return luminance(one); });
    diffuse(surfels, neighbours, means, 8, fully);
    diffuse(surfels, neighbours, variances, 8, fully);
    diffuse(surfels, neighbours, light, most_passes, [&](std::size_t index) {
        // n passes average about 5n surfels. The lamps' shadows get two.
        const float allowed = noise_allowed * means[index];
        const float passes = variances[index] / std::max(5 * allowed * allowed, 1e-30F);
        return glm::vec4(glm::vec3(std::clamp<float>(passes, 1, most_passes)), 2) / float{most_passes};
    });
}

void seal_walls(const Surfels& surfels, std::vector<glm::vec4>& light) {
    seal_lids(surfels, light);
    constexpr float contrast = 6;  // that is let be; at its square, the bright node becomes as dark as the other
    std::vector<glm::vec4> sealed = light;
    surfels.for_each([&](std::size_t index) {
        const Surfel& bright = surfels.all[index];
        if (!bright.walled || bright.buried) return;
        const float own = luminance(light[index]);
        float kept = own;
        surfels.for_neighbours(bright, [&](std::uint32_t other) {
            const Surfel& dark = surfels.all[other];
            const float theirs = luminance(light[other]);
            const bool darker = contrast * theirs < own;
            const bool unlamped = light[other].a < 0.1F && light[index].a > 0.1F;
            if (dark.buried || dark.openness < 0.4F || !(darker || unlamped) ||
                surfels.sees(bright.anchor, dark.anchor))
                return;
            if (darker) kept = std::min(kept, std::max(theirs, contrast * contrast * theirs * theirs / own));
            if (unlamped) sealed[index].a = std::min(sealed[index].a, light[other].a);
        });
        if (kept < own) sealed[index] = {glm::vec3(light[index]) * (kept / own), sealed[index].a};
    });
    light = std::move(sealed);
}

}  // namespace doflab

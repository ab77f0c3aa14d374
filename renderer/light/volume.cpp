#include "light/volume.hpp"

#include <algorithm>
#include <glm/gtc/packing.hpp>

#include "base/quantile.hpp"

namespace doflab {
namespace {

constexpr int brick = Lattice::brick;
constexpr glm::ivec3 brick_texels(brick + 1);  // with the next brick's first nodes
constexpr std::size_t texels_in_brick = std::size_t{brick + 1} * (brick + 1) * (brick + 1);
constexpr int atlas_bricks_across = 32;

/// A mean that leans to the darkest, because light that leaks shows more than shade does.
struct DarkMean {
    glm::dvec4 sum{0};
    double weights = 0;

    void add(glm::vec4 light, double weight) {
        sum += glm::dvec4(light) * weight;
        weights += weight;
    }
    glm::vec4 value() const { return sum / weights; }
};

/// Three mantissas of 9 bits and one exponent, as in section 8.5.2 of OpenGL 4.5's specification.
std::uint32_t packed(glm::vec3 light) {
    light = glm::min(glm::mix(light, glm::vec3(0), glm::isnan(light)), 60000.0F);
    int exponent = 0;
    std::frexp(std::max({light.r, light.g, light.b, 0x1p-16F}), &exponent);
    const glm::uvec3 mantissas = glm::min(light * std::ldexp(1.0F, 9 - exponent) + 0.5F, 511.0F);
    return mantissas.r | mantissas.g << 9 | mantissas.b << 18 | static_cast<std::uint32_t>(exponent + 15) << 27;
}

/// `faint` is light that counts as none.
std::array<glm::vec4, texels_in_brick> fill_brick(const Surfels& surfels, const std::vector<glm::vec4>& light,
                                                  glm::ivec3 first_node, int side, double faint) {
    std::array<DarkMean, texels_in_brick> near{};
    DarkMean overall;
    const glm::ivec3 reach = brick_texels + 2;
    for (std::size_t i = 0; i < flat_index({0, 0, reach.z}, reach); ++i) {
        const glm::ivec3 from = place_of(i, reach) - 1;
        const std::uint32_t index = surfels.lattice.surfel(first_node + from, side);
        if (index == no_surfel) continue;
        const double trust = (surfels.all[index].buried ? 1e-20 : 1) / (luminance(light[index]) + faint);
        overall.add(light[index], trust);
        const glm::ivec3 low = glm::max(from - 1, 0);
        const glm::ivec3 high = glm::min(from + 1, brick);
        for (glm::ivec3 to = low; to.z <= high.z; ++to.z) {
            for (to.y = low.y; to.y <= high.y; ++to.y) {
                for (to.x = low.x; to.x <= high.x; ++to.x) {
                    // A node's own surfel decides, and next those straight above and below it.
                    const glm::ivec3 apart = glm::abs(to - from);
                    const int sideways = apart.x + apart.y + apart.z - apart[axis_of(side)];
                    const double nearness = to == from ? 1e10 : std::array{1.0, 0.02, 0.002}.at(sideways);
                    near.at(flat_index(to, brick_texels)).add(light[index], trust * nearness);
                }
            }
        }
    }
    std::array<glm::vec4, texels_in_brick> texels{};
    std::ranges::transform(near, texels.begin(),
                           [&](const DarkMean& mean) { return (mean.weights > 0 ? mean : overall).value(); });
    return texels;
}

}  // namespace

LightVolume make_volume(const Surfels& surfels, const std::vector<glm::vec4>& light, const Bounds& core) {
    const Lattice& lattice = surfels.lattice;
    LightVolume volume{lattice.origin(), lattice.cell_m(), core,
                       surfels.box,      lattice.sides(),  lattice.bricks() * glm::ivec3(1, 1, lattice.sides())};
    volume.index.resize(flat_index({0, 0, volume.index_size.z}, volume.index_size));
    const glm::ivec3 layer(atlas_bricks_across, atlas_bricks_across, 1);
    std::vector<std::size_t> used{0};  // the first brick is for surfaces that have none
    std::vector<float> levels{0};
    for (std::size_t index = 0; index < surfels.all.size(); ++index) {
        const Surfel& surfel = surfels.all[index];
        if (!surfel.buried) levels.push_back(luminance(light[index]));
        for (std::size_t cell = 0; cell < 8; ++cell) {
            const std::size_t at =
                lattice.brick_index(glm::ivec3(surfel.node) - place_of(cell, glm::ivec3(2)), surfel.side);
            if (volume.index[at] != 0 || used.size() == flat_index({0, 0, 256}, layer)) continue;
            volume.index[at] = glm::packUint4x8(glm::u8vec4(place_of(used.size(), layer), 0));
            used.push_back(at);
        }
    }
    volume.atlas_size = glm::ivec3(layer.x, layer.y, place_of(used.size() - 1, layer).z + 1) * brick_texels;
    volume.atlas.assign(flat_index({0, 0, volume.atlas_size.z}, volume.atlas_size),
                        packed(glm::vec3(quantile(levels, 0.25))));
    volume.lamps.assign(volume.atlas.size(), 255);
    const double faint = std::max(1e-4 * quantile(levels, 0.9), 1e-12);
    const auto fill = [&](std::size_t slot) {
        if (slot == 0) return;
        glm::ivec3 at = place_of(used[slot], volume.index_size);
        const int side = at.z / lattice.bricks().z;
        at.z %= lattice.bricks().z;
        const auto texels = fill_brick(surfels, light, at * brick, side, faint);
        const glm::ivec3 corner = place_of(slot, layer) * brick_texels;
        for (std::size_t i = 0; i < texels.size(); ++i) {
            const std::size_t texel = flat_index(corner + place_of(i, brick_texels), volume.atlas_size);
            volume.atlas[texel] = packed(texels.at(i));
            volume.lamps[texel] = glm::packUnorm1x8(texels.at(i).a);
        }
    };
    in_parallel(used.size(), fill, [&](float) { surfels.progress.report(surfels.progress.fraction()); });
    return volume;
}

}  // namespace doflab

#include "lab/point_spread.hpp"

#include <cmath>
#include <numbers>

#include "image/resample.hpp"
#include "lab/chain.hpp"
#include "lab/plan.hpp"

namespace doflab {
namespace {

// Each of the point's texels. Bright enough to stay clear of half floats' smallest steps when it is spread wide.
constexpr float point_value = 4;

Spread measured(Image picture) {
    double sum = 0;
    double squares = 0;
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const glm::dvec2 offset(x + 0.5 - 0.5 * picture.width, y + 0.5 - 0.5 * picture.height);
            sum += picture.at(x, y)[1];
            squares += picture.at(x, y)[1] * glm::dot(offset, offset);
        }
    }
    // An even disc's mean square distance is half its radius squared; the point's own is ½.
    return {std::move(picture), sum > 0 ? std::sqrt(2 * std::max(squares / sum - 0.5, 0.0)) : 0, sum};
}

Image mean_of_draws(const Image& one, const std::vector<LensDraw>& draws, double coc_px) {
    Image mean(one.width, one.height, 3);
    for (const LensDraw& draw : draws) {
        const glm::ivec2 shift = glm::round(glm::dvec2(draw.aperture) * coc_px);
        for (int y = std::max(shift.y, 0); y < one.height + std::min(shift.y, 0); ++y) {
            for (int x = std::max(shift.x, 0); x < one.width + std::min(shift.x, 0); ++x) {
                for (int channel = 0; channel < 3; ++channel)
                    mean.at(x, y)[channel] += draw.weight * one.at(x - shift.x, y - shift.y)[channel];
            }
        }
    }
    return mean;
}

template <typename Visit>
void for_point_texels(glm::ivec2 corner, Visit visit) {
    for (int texel = 0; texel < 4; ++texel) visit(corner.x - texel % 2, corner.y - texel / 2);
}

}  // namespace

std::vector<Spread> measure_spreads(const Catalog& catalog, const View& view, const Pane& pane,
                                    const std::vector<double>& depths_m, int side) {
    Shot shot = view.shot;
    shot.temporal = false;
    const glm::ivec2 size = shot.camera.size_px;
    side = std::min({side, size.x - 2, size.y - 2}) / 2 * 2;
    const Plan plan = plan_of(catalog, view, pane);
    std::vector<Spread> spreads;
    if ((plan.drawing && plan.from() == DrawsFrom::points) || side < 2) {
        for (const double z : depths_m) spreads.push_back(lens_spread(shot, z, std::max(side, 2)));
        return spreads;
    }
    // Draws from parts of the aperture are about alike, so one is blurred and then moved to the place of each.
    const std::vector<LensDraw> draws =
        plan.drawing ? lens_draws(shot.lens, plan.from(), plan.draws) : std::vector<LensDraw>(1);
    shot.lens.fstop /= draws.front().radius;

    Chain chain;
    chain.assign(catalog, pane.technique);
    // Many depths share a frame, in cells with room between them so that no near blur reaches a neighbour.
    const glm::ivec2 cells = size / (side + 2);
    const glm::ivec2 pitch = size / cells;
    while (spreads.size() < depths_m.size()) {
        const std::size_t first = spreads.size();
        const auto count = static_cast<int>(std::min<std::size_t>(depths_m.size() - first, cells.x * cells.y));
        const auto center = [&](int cell) {
            const glm::ivec2 middle =
                count == 1 ? size / 2 : glm::ivec2(cell % cells.x, cell / cells.x) * pitch + pitch / 2;
            return (middle - 1) | 1;  // the point is one half-size texel, wherever its cell lies
        };
        Image color(size.x, size.y, 3);
        Image depth(size.x, size.y, 1);
        for (int y = 0; y < size.y; ++y) {
            for (int x = 0; x < size.x; ++x) {
                const int cell = std::min(y / pitch.y, cells.y - 1) * cells.x + std::min(x / pitch.x, cells.x - 1);
                *depth.at(x, y) = static_cast<float>(depths_m[first + std::min(cell, count - 1)]);
            }
        }
        for (int cell = 0; cell < count; ++cell)
            for_point_texels(center(cell), [&](int x, int y) { std::fill_n(color.at(x, y), 3, point_value); });

        const Frame frame = frame_from_pictures(std::move(color), std::move(depth), shot.camera.far_m);
        Image result = chain.run(frame, shot, view.settings.with(pane.settings), {}).result.texture->read(3);
        for (float& value : result.values) value /= 4 * point_value;
        for (int cell = 0; cell < count; ++cell) {
            const Image one = cropped(result, center(cell).x - side / 2, center(cell).y - side / 2, side, side);
            spreads.push_back(measured(mean_of_draws(one, draws, view.shot.coc_px(depths_m[first + cell]))));
        }
    }
    return spreads;
}

Spread lens_spread(const Shot& shot, double z_m, int side) {
    const double coc = shot.coc_px(z_m);
    const int samples = static_cast<int>(std::clamp(150 * coc * coc, 1000.0, 400000.0));
    Image picture(side, side, 3);
    for (int i = 0; i < samples; ++i) {
        const glm::dvec2 aperture = shot.lens.aperture_point({glm::fract(i * std::numbers::phi), (i + 0.5) / samples});
        const glm::dvec2 within_pixel(radical_inverse(i, 2), radical_inverse(i, 3));
        for_point_texels(glm::ivec2(glm::floor(aperture * coc + within_pixel)) + side / 2, [&](int x, int y) {
            if (x < 0 || y < 0 || x >= side || y >= side) return;
            for (int channel = 0; channel < 3; ++channel)
                picture.at(x, y)[channel] += 0.25F / static_cast<float>(samples);
        });
    }
    return measured(std::move(picture));
}

}  // namespace doflab

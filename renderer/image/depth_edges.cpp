#include "image/depth_edges.hpp"

#include <algorithm>
#include <cmath>
#include <glm/glm.hpp>
#include <vector>

#include "base/parallel.hpp"
#include "base/quantile.hpp"
#include "image/resample.hpp"

// Steps are measured in disparity, 1/z, since that is what blur follows.
namespace doflab {
namespace {

constexpr int reach = 6;  // the farthest that a surface is looked for, in cells of the grid that snapping works on

float at(const Image& plane, int x, int y) {
    return *plane.at(std::clamp(x, 0, plane.width - 1), std::clamp(y, 0, plane.height - 1));
}

Image disparity_of(Image depth) {
    for (float& z : depth.values) z = z > 1e-9F ? 1 / z : 0;
    return depth;
}

/// From the farthest to the nearest, strays aside. It is never so small that a flat wall's noise counts as edges.
float spread_of(const Image& disparity) {
    const std::vector<float> few =
        stretched(disparity, std::min(disparity.width, 200), std::min(disparity.height, 200)).values;
    const float nearest = quantile(few, 0.99);
    return std::max({nearest - quantile(few, 0.01), 0.1F * nearest, 0.01F * std::ranges::max(few), 1e-12F});
}

/// Square roots are near enough to how colours look.
glm::vec3 color_at(const Image& color, int x, int y) {
    glm::vec3 seen(0);
    for (int c = 0; c < 3; ++c) {
        const float light = color.at(x, y)[c];
        seen[c] = light > 0 ? std::sqrt(std::min(light, 4.0F)) : 0;
    }
    return seen;
}

/// Adds the width in pixels of each edge along a line: its whole height over its greatest step.
void add_edge_widths(const std::vector<float>& line, float spread, std::vector<float>& widths) {
    const int last = static_cast<int>(line.size()) - 2;
    const auto step = [&](int i) { return i < 0 || i > last ? 0 : line[i + 1] - line[i]; };
    const int widest = std::max(12, last / 25);  // anything wider is a slope
    for (int i = 0; i <= last; ++i) {
        const float peak = step(i);
        if (std::abs(peak) <= std::abs(step(i - 1)) || std::abs(peak) < std::abs(step(i + 1))) continue;
        int from = i;
        int to = i;
        while (to - from <= widest && step(from - 1) / peak > 0.15F) --from;
        while (to - from <= widest && step(to + 1) / peak > 0.15F) ++to;
        const float height = line[to + 1] - line[from];
        if (to - from <= widest && std::abs(height) > 0.08F * spread) widths.push_back(height / peak);
        i = to;
    }
}

/// The width that 60 % of the edges stay under, judged along some rows and columns; 1 if there are too few to tell.
float edge_width_px(const Image& disparity) {
    const float spread = spread_of(disparity);
    std::vector<float> widths;
    for (int y = 0; y < disparity.height; y += 1 + disparity.height / 200)
        add_edge_widths(cropped(disparity, 0, y, disparity.width, 1).values, spread, widths);
    for (int x = 0; x < disparity.width; x += 1 + disparity.width / 200)
        add_edge_widths(cropped(disparity, x, 0, 1, disparity.height).values, spread, widths);
    return widths.size() < 20 ? 1 : quantile(std::move(widths), 0.6);
}

/// Each pixel's greatest step to one of its four neighbours.
Image steps_of(const Image& plane) {
    Image steps(plane.width, plane.height, 1);
    for (int y = 0; y < plane.height; ++y) {
        for (int x = 0; x < plane.width; ++x) {
            for (const float other :
                 {at(plane, x - 1, y), at(plane, x + 1, y), at(plane, x, y - 1), at(plane, x, y + 1)})
                *steps.at(x, y) = std::max(*steps.at(x, y), std::abs(other - *plane.at(x, y)));
        }
    }
    return steps;
}

/// The least or the greatest value in a square round each pixel. What lies outside the plane counts as 0.
Image extremes(Image plane, int radius, bool greatest) {
    for (const glm::ivec2 way : {glm::ivec2(1, 0), glm::ivec2(0, 1)}) {
        const Image before = plane;
        const auto filter_row = [&](std::size_t y) {
            for (int x = 0; x < plane.width; ++x) {
                float& value = *plane.at(x, static_cast<int>(y));
                for (int i = -radius; i <= radius; ++i) {
                    const glm::ivec2 p = glm::ivec2(x, y) + i * way;
                    const float other =
                        p.x < 0 || p.y < 0 || p.x >= plane.width || p.y >= plane.height ? 0 : *before.at(p.x, p.y);
                    value = greatest ? std::max(value, other) : std::min(value, other);
                }
            }
        };
        in_parallel(plane.height, filter_row, [](float) {});
    }
    return plane;
}

/// Works on a grid on which edges are a few cells wide. Near an edge, each pixel takes the weighted median of the
/// depths round it that lie on a surface; those that are near and of its own colour weigh most. Weighted medians for
/// depth are from Ma, He, Wei, Sun and Wu, 2013.
class EdgeSnapper {
public:
    EdgeSnapper(const Image& depth, const Image& color) : depth_(depth), color_(color) {
        const float cell_px = std::max(edge_width_px(disparity_of(depth)) / 3, 1.0F);
        const glm::ivec2 cells =
            glm::clamp(glm::ivec2(glm::vec2(depth.width, depth.height) / cell_px), glm::ivec2(1), size());
        grid_ = stretched(depth, cells.x, cells.y);
        find_edges();
    }

    Image snap() const {
        Image result(color_.width, color_.height, 1);
        const auto snap_row = [&](std::size_t y) {
            for (int x = 0; x < grid_.width; ++x) snap_cell(glm::ivec2(x, y), result);
        };
        in_parallel(grid_.height, snap_row, [](float) {});
        return result;
    }

private:
    struct Sample {
        float z_m;
        glm::vec2 place;  // in cells
        glm::vec3 color;
    };

    glm::ivec2 size() const { return {color_.width, color_.height}; }
    glm::vec2 pixels_per_cell() const { return glm::vec2(size()) / glm::vec2(grid_.width, grid_.height); }

    void find_edges() {
        const Image disparity = disparity_of(grid_);
        const float noise = 0.005F * spread_of(disparity);
        Image steps = steps_of(disparity);
        // A floor's steps go on and on, and an edge's do not: only the first survive being thinned and thickened again.
        const Image slopes = extremes(extremes(steps, reach - 1, false), reach - 1, true);
        on_ramp_ = Image8(grid_.width, grid_.height, 1);
        for (int y = 0; y < grid_.height; ++y) {
            for (int x = 0; x < grid_.width; ++x) {
                const float least_step = noise + 2 * *slopes.at(x, y);
                const float own = *disparity.at(x, y);
                const auto between = [&](float a, float b) {
                    return std::min(a, b) + least_step < own && own < std::max(a, b) - least_step;
                };
                *on_ramp_.at(x, y) = between(at(disparity, x - 1, y), at(disparity, x + 1, y)) ||
                                             between(at(disparity, x, y - 1), at(disparity, x, y + 1))
                                         ? 1
                                         : 0;
                *steps.at(x, y) = *steps.at(x, y) > 2 * least_step ? 1 : 0;
            }
        }
        near_edge_ = extremes(std::move(steps), 1, true);
    }

    /// Nearest depth first.
    std::vector<Sample> samples_round(glm::ivec2 cell) const {
        std::vector<Sample> samples;
        for (int y = std::max(cell.y - reach, 0); y <= std::min(cell.y + reach, grid_.height - 1); ++y) {
            for (int x = std::max(cell.x - reach, 0); x <= std::min(cell.x + reach, grid_.width - 1); ++x) {
                const glm::ivec2 away = glm::ivec2(x, y) - cell;
                const int squared = away.x * away.x + away.y * away.y;
                // Of the farther cells, every second one is enough.
                if (*on_ramp_.at(x, y) != 0 || squared > reach * (reach + 1) || (squared > 5 && squared % 2 == 1))
                    continue;
                const glm::vec2 place = glm::vec2(x, y) + 0.5F;
                const glm::ivec2 pixel = glm::min(glm::ivec2(place * pixels_per_cell()), size() - 1);
                samples.push_back({*grid_.at(x, y), place, color_at(color_, pixel.x, pixel.y)});
            }
        }
        std::ranges::stable_sort(samples, {}, &Sample::z_m);
        return samples;
    }

    float weighted_median(const std::vector<Sample>& samples, glm::ivec2 pixel, std::vector<float>& sums) const {
        constexpr float alike = 0.04F;  // colours that are nearer than this count as the same
        const glm::vec3 own = color_at(color_, pixel.x, pixel.y);
        const glm::vec2 place = (glm::vec2(pixel) + 0.5F) / pixels_per_cell();
        float sum = 0;
        for (std::size_t i = 0; i < samples.size(); ++i) {
            const glm::vec3 tint = samples[i].color - own;
            const glm::vec2 away = samples[i].place - place;
            const float unlike = alike * alike + glm::dot(tint, tint);
            const float distant = 1 + glm::dot(away, away);
            sums[i] = sum += 1 / (unlike * unlike * distant * distant);
        }
        return samples[std::lower_bound(sums.begin(), sums.end() - 1, sum / 2) - sums.begin()].z_m;
    }

    /// Bilinear in disparity, which keeps a plane flat.
    float interpolated(glm::ivec2 pixel) const {
        if (depth_.width == color_.width && depth_.height == color_.height) return *depth_.at(pixel.x, pixel.y);
        const glm::vec2 place = (glm::vec2(pixel) + 0.5F) * glm::vec2(depth_.width, depth_.height) / glm::vec2(size());
        const glm::ivec2 low = glm::floor(place - 0.5F);
        const glm::vec2 share = place - 0.5F - glm::vec2(low);
        const glm::vec4 corners(at(depth_, low.x, low.y), at(depth_, low.x + 1, low.y), at(depth_, low.x, low.y + 1),
                                at(depth_, low.x + 1, low.y + 1));
        if (std::isinf(corners.x + corners.y + corners.z + corners.w) || corners == glm::vec4(corners.x))
            return at(depth_, static_cast<int>(place.x), static_cast<int>(place.y));
        const glm::vec4 near = 1.0F / corners;
        return 1 / glm::mix(glm::mix(near.x, near.y, share.x), glm::mix(near.z, near.w, share.x), share.y);
    }

    void snap_cell(glm::ivec2 cell, Image& result) const {
        const glm::ivec2 cells(grid_.width, grid_.height);
        const glm::ivec2 first = cell * size() / cells;
        const glm::ivec2 end = (cell + 1) * size() / cells;
        const std::vector<Sample> samples =
            *near_edge_.at(cell.x, cell.y) > 0 ? samples_round(cell) : std::vector<Sample>();
        std::vector<float> sums(samples.size());
        for (int y = first.y; y < end.y; ++y) {
            for (int x = first.x; x < end.x; ++x)
                *result.at(x, y) = samples.empty() ? interpolated({x, y}) : weighted_median(samples, {x, y}, sums);
        }
    }

    const Image& depth_;
    const Image& color_;
    Image grid_;       // the depth, with one value for each cell
    Image8 on_ramp_;   // 1 for a cell that lies between two surfaces
    Image near_edge_;  // 1 for a cell whose pixels must choose their surface
};

}  // namespace

bool has_soft_edges(const Image& depth) {
    return edge_width_px(disparity_of(depth)) > 1.2F;
}

Image snapped_to_color(const Image& depth, const Image& color) {
    return EdgeSnapper(depth, color).snap();
}

bool looks_upside_down(const Image& depth, const Image& color) {
    const int width = std::min({depth.width, color.width, 320});
    const int height = std::min({depth.height, color.height, 320});
    const Image disparity = disparity_of(stretched(depth, width, height));
    const Image few_colors = stretched(color, width, height);
    const float least_step = 0.05F * spread_of(disparity);
    int edges = 0;
    glm::vec2 contrast(0);  // of the colour across the depth's edges: as it lies, and turned over
    for (int y = 0; y + 1 < height; ++y) {
        for (int x = 0; x + 1 < width; ++x) {
            for (const glm::ivec2 next : {glm::ivec2(x + 1, y), glm::ivec2(x, y + 1)}) {
                if (std::abs(*disparity.at(next.x, next.y) - *disparity.at(x, y)) < least_step) continue;
                ++edges;
                contrast.x += glm::distance(color_at(few_colors, x, y), color_at(few_colors, next.x, next.y));
                contrast.y += glm::distance(color_at(few_colors, x, height - 1 - y),
                                            color_at(few_colors, next.x, height - 1 - next.y));
            }
        }
    }
    return edges > 100 && contrast.y > 1.5F * contrast.x;
}

}  // namespace doflab

#include "output/report/crops.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "image/resample.hpp"

namespace doflab {
namespace {

constexpr std::array kinds{"a highlight", "a foreground edge", "a sharp edge on blur"};

struct Candidate {
    glm::ivec2 corner;
    double error = 0;
    std::array<double, kinds.size()> likeness{};  // to each kind, from 0 to 1
};

/// Only the square's middle counts, so that what is found is not cut off.
std::array<double, kinds.size()> likeness(const Comparison& comparison, glm::ivec2 corner, int side) {
    const double blurred_px = std::max(2.0, 0.005 * comparison.coc_px.height);
    double foreground = 0;
    double not_foreground = 0;
    double sharp = 0;
    double background = 0;
    double light = 0;
    double brightest_blurred = 0;
    const int margin = side / 5;
    const double share = 1.0 / ((side - 2 * margin) * (side - 2 * margin));
    for (int y = corner.y + margin; y < corner.y + side - margin; ++y) {
        for (int x = corner.x + margin; x < corner.x + side - margin; ++x) {
            const double blur = *comparison.coc_px.at(x, y) / blurred_px;
            const double brightness = *comparison.brightness.at(x, y);
            foreground += blur < -1 ? share : 0;
            not_foreground += blur > -0.4 ? share : 0;
            sharp += std::abs(blur) < 0.4 ? share : 0;
            background += blur > 1 ? share : 0;
            light += share * brightness;
            if (std::abs(blur) > 1) brightest_blurred = std::max(brightest_blurred, brightness);
        }
    }
    return {std::clamp(std::log2(brightest_blurred / (light + 0.02) / 4 + 1e-9) / 4, 0.0, 1.0),
            2 * std::min(foreground, not_foreground), 2 * std::min(sharp, background)};
}

/// The root of the mean square, in a square of two pictures.
double difference(const Image8& a, const Image8& b, glm::ivec2 corner, int side) {
    const auto part = [&](const Image8& whole) { return to_float(cropped(whole, corner.x, corner.y, side, side)); };
    return std::pow(10.0, -psnr(part(a), part(b)) / 20);
}

std::vector<Candidate> candidates_of(const Comparison& comparison, int side) {
    const Image8& picture = comparison.overview();
    const std::vector<const ScoredPane*> finished = comparison.finished();
    std::vector<Candidate> candidates;
    const int stride = std::max(side / 3, 1);
    for (int y = 0; y + side <= picture.height; y += stride) {
        for (int x = 0; x + side <= picture.width; x += stride) {
            Candidate& candidate = candidates.emplace_back(Candidate{{x, y}, 1e-9});
            for (const ScoredPane* scored : finished) {
                candidate.error += scored->is_scored ? mean_of(cropped(scored->scores.flip_map, x, y, side, side))
                                                     : difference(scored->picture, picture, {x, y}, side);
            }
            if (comparison.has_lens && !comparison.coc_px.empty())
                candidate.likeness = likeness(comparison, {x, y}, side);
        }
    }
    return candidates;
}

}  // namespace

std::vector<Crop> telling_crops(const Comparison& comparison, int side) {
    std::vector<Candidate> left = candidates_of(comparison, side);
    std::vector<Crop> crops;
    const auto take_best = [&](const char* shows, const auto& merit) {
        const auto best = std::ranges::max_element(left, {}, merit);
        if (crops.size() == kinds.size() || best == left.end() || merit(*best) <= 0) return;
        const glm::ivec2 corner = crops.emplace_back(Crop{best->corner, shows}).corner;
        std::erase_if(left, [&](const Candidate& other) {
            return glm::all(glm::lessThanEqual(glm::abs(other.corner - corner), glm::ivec2(side)));
        });
    };
    for (std::size_t kind = 0; kind < kinds.size(); ++kind)
        take_best(kinds.at(kind),
                  [&](const Candidate& candidate) { return candidate.error * candidate.likeness.at(kind); });
    for (std::size_t i = 0; i < kinds.size(); ++i)
        take_best(comparison.has_scores() ? "a large error" : "a large difference",
                  [](const Candidate& candidate) { return candidate.error; });
    return crops;
}

}  // namespace doflab

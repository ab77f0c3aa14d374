#include "scoring/faults.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "input/fault_views.hpp"
#include "metrics/light_shape.hpp"

namespace doflab {
namespace {

// Optics says that none of the wrong colour is there. This share of white is plain to see on black: it shows as 22 %
// grey.
constexpr double visible_share = 0.04;
constexpr double most_corners = 0.08;  // less than a hexagon has

glm::ivec2 size_of(const Image& image) {
    return {image.width, image.height};
}

/// The largest difference from the view's own sharp picture.
Finding change_of(const Evidence& evidence, double threshold) {
    const Image& picture = *evidence.picture;
    const Image sharp = paint(fault_view(evidence.view), size_of(picture), evidence.blur_px).color;
    Finding worst;
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            for (int channel = 0; channel < 3; ++channel) {
                const double change = std::abs(picture.at(x, y)[channel] - sharp.at(x, y)[channel]);
                if (change > worst.figure) worst = {.figure = change, .place = {x, y}};
            }
        }
    }
    worst.ok = worst.figure <= threshold;
    // The largest rounding error may lie where there is nothing to see.
    if (worst.ok) worst.place = size_of(picture) / 2;
    return worst;
}

Finding flat(const Evidence& evidence, double threshold) {
    Finding finding = change_of(evidence, threshold);
    finding.message =
        finding.ok
            ? "One colour stays that colour, at every depth."
            : fmt::format(
                  "A picture of one colour changes by {:.2f}. Divide the sum of the taps by the sum of their weights.",
                  finding.figure);
    return finding;
}

Finding sharp_focus(const Evidence& evidence, double threshold) {
    Finding finding = change_of(evidence, threshold);
    finding.message = finding.ok ? "A fine pattern in focus is unchanged."
                                 : fmt::format(
                                       "A fine pattern in focus changes by {:.0f} %. Where the blur is under half a "
                                       "pixel, keep the pixel's own colour.",
                                       100 * finding.figure);
    return finding;
}

int light_side(const Evidence& evidence) {
    return 2 * fault_view(evidence.view).cards.back().half_size.x;
}

const char* light_name(const Evidence& evidence) {
    return evidence.view == "near_light" ? "A light in front of the focus" : "A light behind the focus";
}

bool is_oval(glm::dvec2 radii) {
    return std::max(radii.x, radii.y) > 1.15 * std::min(radii.x, radii.y);
}

/// The likeliest cause of a blur whose radii are not the lens's.
const char* size_advice(glm::dvec2 radii_px, double blur_px) {
    constexpr double about_double = 1.8;
    const double ratio = radii_px.x / blur_px;
    if (is_oval(radii_px)) return " Divide an offset in pixels by both the frame's width and its height.";
    if (radii_px.x < 1) return " It is not blurred at all.";
    if (std::max(ratio, 1 / ratio) > about_double)
        return " The radius is in pixels of the full frame, and is half the width.";
    if (ratio < 1) return " The taps stop short of the radius, or those near the middle count for too much.";
    return " Taps beyond the radius count too, or those near the rim count for too much.";
}

Finding blur_size(const Evidence& evidence, double threshold) {
    const glm::dvec2 radii = light_radii(*evidence.picture, light_side(evidence));
    const glm::dvec2 ratios = glm::max(radii / evidence.blur_px, 0.01);
    const glm::dvec2 factors = glm::max(ratios, 1.0 / ratios);
    Finding finding{.ok = std::max(factors.x, factors.y) <= threshold,
                    .figure = std::max(factors.x, factors.y),
                    .place = size_of(*evidence.picture) / 2};
    finding.message = fmt::format("{} is blurred by {}, and should be by {:.3g} px.{}", light_name(evidence),
                                  is_oval(radii) ? fmt::format("{:.1f} px across and {:.1f} px up", radii.x, radii.y)
                                                 : fmt::format("{:.1f} px", radii.x),
                                  evidence.blur_px, finding.ok ? "" : size_advice(radii, evidence.blur_px));
    return finding;
}

Finding energy(const Evidence& evidence, double threshold) {
    const double share = light_sum(*evidence.picture) /
                         (light_side(evidence) * light_side(evidence) * fault_view(evidence.view).cards.back().color.r);
    const bool ok = std::abs(share - 1) <= threshold;
    return {.ok = ok,
            .figure = std::abs(share - 1),
            .message = fmt::format("{} keeps {:.0f} % of its light.{}", light_name(evidence), 100 * share,
                                   ok ? ""
                                      : " A lens only moves light: average the colours as they are, with no clamp and "
                                        "no weight by brightness."),
            .place = size_of(*evidence.picture) / 2};
}

Finding disc(const Evidence& evidence, double threshold) {
    const Image& picture = *evidence.picture;
    const glm::dvec2 radii = light_radii(picture, light_side(evidence));
    // Its size is another check's business, but a blur under half of it has too few pixels to have a shape.
    const double radius_px = std::max(glm::length(radii) / std::numbers::sqrt2, 0.5 * evidence.blur_px);
    const double distance = shape_distance(picture, even_disc(size_of(picture), light_side(evidence), radius_px));
    // Scaled, so that one threshold serves both.
    const double corners = light_corners(picture) * threshold / most_corners;
    Finding finding{.ok = std::max(distance, corners) <= threshold,
                    .figure = std::max(distance, corners),
                    .place = size_of(picture) / 2};
    finding.message =
        light_name(evidence) +
        std::string(finding.ok ? " becomes a round, evenly lit disc."
                    : corners > threshold
                        ? " does not become round. Take taps in every direction, and only those inside the circle."
                        : " does not become an evenly lit disc. Give taps the same weight, and spread them evenly over "
                          "its area: "
                          "the distance from the middle grows with the square root of the tap's number.");
    return finding;
}

/// How much of a colour is found beside the card's four edges, from 3 to 5 pixels out, or in. Nearer pixels are let
/// be, since filtered reads and soft weights reach that far.
struct Spill {
    double least = 1e30;
    double most = 0;
    glm::ivec2 place_of_least{0};
    glm::ivec2 place_of_most{0};
    int reach_px = 0;  // on the side with most
};

Spill spill(const Evidence& evidence, int channel, bool inwards) {
    const glm::ivec2 size = size_of(*evidence.picture);
    const glm::ivec2 half = fault_view(evidence.view).cards.back().half_size;
    Spill found;
    for (const glm::ivec2 out : {glm::ivec2(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
        const auto pixel = [&](int distance, int along) {
            const glm::dvec2 offset = glm::dvec2(out) * (glm::dvec2(half) + (inwards ? -1 : 1) * (distance - 0.5));
            return glm::clamp(size / 2 + glm::ivec2(glm::floor(offset)) + along * glm::ivec2(out.y, out.x),
                              glm::ivec2(0), size - 1);
        };
        const auto share_at = [&](int distance) {
            double sum = 0;
            for (int along = -4; along <= 4; ++along)
                sum += std::abs(evidence.picture->at(pixel(distance, along).x, pixel(distance, along).y)[channel]);
            return sum / 9;
        };
        const double share = (share_at(3) + share_at(4) + share_at(5)) / 3;
        if (share < found.least) found.least = share, found.place_of_least = pixel(3, 0);
        if (share < found.most) continue;
        found.most = share;
        found.place_of_most = pixel(3, 0);
        for (found.reach_px = 3; found.reach_px < half.y && share_at(found.reach_px + 1) > visible_share / 2;)
            ++found.reach_px;
    }
    return found;
}

Finding no_leak(const Evidence& evidence, double threshold) {
    const Spill red = spill(evidence, 0, false);
    return {.ok = red.most <= threshold,
            .figure = red.most,
            .message = red.most <= threshold ? "The sharp card's red stays out of the background."
                                             : fmt::format("The sharp card's red reaches {} px into the background. A "
                                                           "tap should count only if its own blur reaches this pixel.",
                                                           red.reach_px),
            .place = red.place_of_most};
}

Finding no_bleed(const Evidence& evidence, double threshold) {
    const Spill blue = spill(evidence, 2, true);
    return {.ok = blue.most <= threshold,
            .figure = blue.most,
            .message = blue.most <= threshold
                           ? "The background's blue stays off the sharp card."
                           : fmt::format("The background's blue reaches {} px onto the sharp card. What lies behind a "
                                         "pixel must not blur over it by more than that pixel is blurred itself.",
                                         blue.reach_px),
            .place = blue.place_of_most};
}

Finding soft_foreground(const Evidence& evidence, double threshold) {
    const Spill red = spill(evidence, 0, false);
    return {
        .ok = red.least >= threshold,
        .figure = red.least,
        .message = fmt::format(
            "The blurred card covers {:.0f} % of the sharp ground 4 px from its edge, where a lens gives about 30 %.{}",
            100 * red.least,
            red.least >= threshold ? "" : " A sharp pixel must take nearer taps too, if their blur reaches it."),
        .place = red.place_of_least};
}

}  // namespace

Finding judge_finite(const Image& picture) {
    const auto is_bad = [](float value) { return !std::isfinite(value); };
    const auto first = std::ranges::find_if(picture.values, is_bad);
    if (first == picture.values.end())
        return {.ok = true, .message = "No pixel is NaN or infinite.", .place = size_of(picture) / 2};
    const auto index = static_cast<int>(first - picture.values.begin()) / picture.channels;
    int count = 0;
    for (auto pixel = picture.values.begin(); pixel != picture.values.end(); pixel += picture.channels)
        count += std::any_of(pixel, pixel + picture.channels, is_bad) ? 1 : 0;
    return {.figure = 1.0 * count,
            .message = fmt::format("{} pixels are NaN or infinite. Look for a division by 0, as when no tap has any "
                                   "weight, or for sqrt, pow or log of a negative number.",
                                   count),
            .place = {index % picture.width, index / picture.width}};
}

const std::vector<Fault>& faults() {
    static const std::vector<Fault> all = [] {
        std::vector<std::string> every_view;
        for (const FaultView& view : fault_views()) every_view.emplace_back(view.name);
        const std::vector<std::string> lights{"near_light", "far_light"};
        return std::vector<Fault>{
            {"finite", "every pixel is a number", "no pixel is NaN or infinite", every_view, 0,
             [](const Evidence& evidence, double) { return judge_finite(*evidence.picture); }},
            {"flat",
             "a plain colour stays plain",
             "one colour at many depths is unchanged",
             {"flat"},
             visible_share,
             flat},
            {"sharp_focus",
             "the focus stays sharp",
             "a fine pattern in focus is unchanged",
             {"pattern"},
             visible_share,
             sharp_focus},
            // One stop of the aperture.
            {"blur_size", "the blur has the right size", "a small light's blur is about as wide as the lens's", lights,
             std::numbers::sqrt2, blur_size},
            {"energy", "no light is lost or gained", "a small light adds up to what it was", lights, 0.1, energy},
            {"even_disc", "a light becomes an even disc", "a small light becomes a round, evenly lit disc", lights,
             0.15, disc},
            {"no_leak",
             "sharp things have no halo",
             "a sharp card's colour stays out of a blurred ground",
             {"bright_card"},
             visible_share,
             no_leak},
            {"no_bleed",
             "blur stays off sharp things",
             "a blurred ground's colour stays off a sharp card",
             {"bright_ground"},
             visible_share,
             no_bleed},
            {"soft_foreground",
             "the foreground's edge is soft",
             "a blurred card spreads over a sharp ground",
             {"foreground"},
             visible_share,
             soft_foreground}};
    }();
    return all;
}

std::string Finding::figure_text() const {
    return fmt::format("{:.{}f}", figure, threshold > 0 && threshold < 0.02 ? 4 : 2);
}

Finding Fault::judge(const std::vector<Evidence>& evidence, std::optional<double> own_threshold) const {
    Finding worst;
    for (std::size_t i = 0; i < evidence.size(); ++i) {
        Finding finding = judge_finite(*evidence[i].picture);
        if (finding.ok) finding = judge_one(evidence[i], own_threshold.value_or(threshold));
        finding.picture = i;
        if (i == 0 || std::pair(!finding.ok, finding.figure) > std::pair(!worst.ok, worst.figure)) worst = finding;
    }
    worst.name = name;
    worst.threshold = own_threshold.value_or(threshold);
    return worst;
}

}  // namespace doflab

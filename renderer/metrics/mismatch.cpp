#include "metrics/mismatch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <glm/glm.hpp>
#include <vector>

#include "base/names.hpp"
#include "image/metadata.hpp"
#include "image/resample.hpp"
#include "image/srgb.hpp"
#include "metrics/plane.hpp"

namespace doflab {
namespace {

constexpr int thumbnail_px = 48;  // so small that blur changes little

glm::ivec2 size_of(const Image& image) {
    return {image.width, image.height};
}

Image shrunk(const Image& image, int times) {
    const glm::ivec2 size = glm::max(size_of(image) / std::max(times, 1), 1);
    return resampled(image, size.x, size.y);
}

/// The mean square of the differences, with the picture read `shift` further on, and a `margin` left out all round.
double error(const Image& picture, const Image& reference, glm::ivec2 shift = {}, glm::ivec2 margin = {}) {
    const glm::ivec2 size = size_of(picture) - 2 * margin;
    if (size.x <= 0 || size.y <= 0) return HUGE_VAL;
    double sum = 0;
    for (int y = margin.y; y < margin.y + size.y; ++y) {
        const float* ours = picture.at(margin.x + shift.x, y + shift.y);
        const float* theirs = reference.at(margin.x, y);
        for (int i = 0; i < size.x * picture.channels; ++i) sum += (ours[i] - theirs[i]) * (ours[i] - theirs[i]);
    }
    return sum / size.x / size.y / picture.channels;
}

/// Found at half the size first, and so on down to a thumbnail.
glm::ivec2 best_shift(const Image& picture, const Image& reference) {
    const bool smallest = std::max(picture.width, picture.height) <= thumbnail_px;
    const glm::ivec2 middle = smallest ? glm::ivec2(0) : 2 * best_shift(shrunk(picture, 2), shrunk(reference, 2));
    const glm::ivec2 reach = glm::min(glm::ivec2(smallest ? 4 : 2), size_of(picture) / 6);
    const glm::ivec2 margin = glm::abs(middle) + reach;
    glm::ivec2 best = middle;
    double least = error(picture, reference, best, margin);
    for (int y = middle.y - reach.y; y <= middle.y + reach.y; ++y) {
        for (int x = middle.x - reach.x; x <= middle.x + reach.x; ++x) {
            if (const double found = error(picture, reference, {x, y}, margin); found < least) {
                least = found;
                best = {x, y};
            }
        }
    }
    return best;
}

std::string shift_in_words(const Image& picture, const Image& reference) {
    const Image ours = channel_of(picture, 1);
    const Image theirs = channel_of(reference, 1);
    const glm::ivec2 shift = best_shift(ours, theirs);
    if (!(error(ours, theirs, shift, glm::abs(shift)) < 0.95 * error(ours, theirs, {}, glm::abs(shift)))) return "";
    std::vector<std::string> parts;
    if (shift.x != 0) parts.push_back(fmt::format("{} px {}", std::abs(shift.x), shift.x > 0 ? "right" : "left"));
    if (shift.y != 0) parts.push_back(fmt::format("{} px {}", std::abs(shift.y), shift.y > 0 ? "up" : "down"));
    return "looks shifted by " + join(parts, " and ");
}

Image through(Image image, float (*curve)(float)) {
    std::ranges::transform(image.values, image.values.begin(), curve);
    return image;
}

Image with_red_and_blue_swapped(Image image) {
    for (std::size_t i = 0; i < image.values.size(); i += 3) std::swap(image.values[i], image.values[i + 2]);
    return image;
}

/// Each level of the picture is moved by what it lacks of the reference, in the mean.
Image with_tones_matched(Image picture, const Image& reference) {
    constexpr int levels = 32;
    const auto level_of = [](float value) { return std::clamp(static_cast<int>(value * levels), 0, levels - 1); };
    std::array<glm::vec2, levels> sums{};  // of what is lacking, and of the values
    for (std::size_t i = 0; i < picture.values.size(); ++i)
        sums.at(level_of(picture.values[i])) += glm::vec2(reference.values[i] - picture.values[i], 1);
    for (float& value : picture.values) value += sums.at(level_of(value)).x / sums.at(level_of(value)).y;
    return picture;
}

}  // namespace

std::string likely_mismatch(const Image& picture, const Image& reference) {
    if (std::min(picture.width, picture.height) < 16) return "";
    const int times = std::max(picture.width, picture.height) / thumbnail_px;
    const Image ours = shrunk(picture, times);
    const Image theirs = shrunk(reference, times);
    const double as_it_is = error(ours, theirs);
    const bool differs = as_it_is > 0.015 * 0.015;
    const double tones_matched = error(with_tones_matched(ours, theirs), theirs);

    std::string slip;
    double least = differs ? 0.3 * as_it_is : 0;
    const auto try_out = [&](const Image& mended, const char* words) {
        if (const double found = error(mended, theirs); found < least) {
            least = found;
            slip = words;
        }
    };
    // These numbers are EXIF's orientations.
    for (const auto& [orientation, words] : {std::pair(4, "looks flipped upside down"),
                                             {2, "looks flipped from left to right"},
                                             {3, "looks flipped both ways"}}) {
        const Image turned = upright(ours, orientation);
        try_out(turned, words);
        // It may have another exposure too.
        const Image matched = with_tones_matched(turned, theirs);
        if (error(matched, theirs) < 0.5 * tones_matched) try_out(matched, words);
    }
    try_out(with_red_and_blue_swapped(ours), "looks as if its red and blue were swapped");
    least = std::min(least, 0.1 * as_it_is);  // an exposure alone does about as well as a wrong curve
    try_out(through(ours, srgb_encode), "looks too dark, as if linear light had been saved without sRGB's encoding");
    try_out(through(ours, srgb_decode), "looks too pale, as if it had sRGB's encoding twice");
    if (slip.empty()) slip = shift_in_words(picture, reference);
    if (slip.empty() && differs && tones_matched < 0.45 * as_it_is)
        slip = "looks as if it had another exposure, tone map or encoding";
    return slip;
}

}  // namespace doflab

#include "course/differences.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/names.hpp"
#include "metrics/light_shape.hpp"
#include "metrics/metrics.hpp"
#include "scoring/plain_picture.hpp"

namespace doflab {
namespace {

double error_of(double yours, double wanted) {
    return std::abs(yours - wanted) / std::max(std::abs(wanted), 1.0);
}

/// "" unless yours is the wanted one times a number.
std::string factor_words(const Image& yours, const Image& wanted, double threshold) {
    double product = 0;
    double square = 1e-20;
    for (std::size_t i = 0; i < yours.values.size(); ++i) {
        product += yours.values[i] * wanted.values[i];
        square += wanted.values[i] * wanted.values[i];
    }
    const double factor = product / square;
    for (std::size_t i = 0; i < yours.values.size(); ++i) {
        if (error_of(yours.values[i], factor * wanted.values[i]) > threshold) return "";
    }
    return factor == 0 ? "Yours is 0 everywhere. "
                       : fmt::format("Yours is {:.3g} times what is wanted, everywhere. ", factor);
}

}  // namespace

std::string values_text(const Image& image, glm::ivec2 pixel) {
    std::vector<std::string> values(image.channels);
    for (int i = 0; i < image.channels; ++i) values[i] = fmt::format("{:.3g}", image.at(pixel.x, pixel.y)[i]);
    return image.channels == 1 ? values[0] : "(" + join(values, ", ") + ")";
}

Finding compare_pixels(const Image& yours, const Image& wanted, double threshold) {
    Finding finding = judge_finite(yours);
    if (!finding.ok) return finding;
    int wrong = 0;
    int deepest_px = 0;  // from the frame's edge
    for (int y = 0; y < yours.height; ++y) {
        for (int x = 0; x < yours.width; ++x) {
            double error = 0;
            for (int i = 0; i < yours.channels; ++i)
                error = std::max(error, error_of(yours.at(x, y)[i], wanted.at(x, y)[i]));
            if (error > finding.figure) finding = {.figure = error, .place = {x, y}};
            if (error <= threshold) continue;
            ++wrong;
            deepest_px = std::max(deepest_px, 1 + std::min({x, y, yours.width - 1 - x, yours.height - 1 - y}));
        }
    }
    finding.ok = wrong == 0;
    finding.message = "Every pixel is as wanted.";
    if (finding.ok) return finding;
    std::string pattern = factor_words(yours, wanted, threshold);
    if (pattern.empty()) {
        pattern = 4 * deepest_px < std::min(yours.width, yours.height)
                      ? fmt::format("Only pixels within {} of the frame's edge are wrong. ", deepest_px)
                      : fmt::format("{:.0f} % of the pixels are wrong. ",
                                    std::ceil(100.0 * wrong / (yours.width * yours.height)));
    }
    finding.message =
        fmt::format("{}At pixel {}, {} yours is {}, and {} is wanted.", pattern, finding.place.x, finding.place.y,
                    values_text(yours, finding.place), values_text(wanted, finding.place));
    return finding;
}

double mean_miss(const Image& yours, const Image& wanted) {
    double sum = 0;
    for (std::size_t i = 0; i < wanted.values.size(); ++i) sum += error_of(yours.values[i], wanted.values[i]);
    return sum / static_cast<double>(wanted.values.size());
}

double flat_miss(const Image& wanted) {
    Image flat = wanted;
    const auto channels = static_cast<std::size_t>(wanted.channels);
    for (std::size_t channel = 0; channel < channels; ++channel) {
        std::vector<float> values;
        for (std::size_t i = channel; i < flat.values.size(); i += channels) values.push_back(flat.values[i]);
        std::ranges::sort(values);
        for (std::size_t i = channel; i < flat.values.size(); i += channels) flat.values[i] = values[values.size() / 2];
    }
    return mean_miss(flat, wanted);
}

Finding compare_shapes(const Image& yours, const Image& wanted, double threshold) {
    Finding finding = judge_finite(yours);
    if (!finding.ok) return finding;
    finding.figure = shape_distance(yours, wanted);
    finding.ok = finding.figure <= threshold;
    finding.message = finding.ok
                          ? "A small light takes the wanted shape."
                          : fmt::format("A small light does not take the wanted shape: {:.0f} % of it lands elsewhere.",
                                        50 * finding.figure);
    return finding;
}

Finding compare_with_lens(const Image& yours, const Image& real, double least_db) {
    Finding finding = judge_finite(yours);
    if (!finding.ok) return finding;
    finding.figure =
        psnr(to_float(plain_picture(yours, Show::color, 1)), to_float(plain_picture(real, Show::color, 1)));
    finding.ok = finding.figure >= least_db;
    finding.message = fmt::format("It scores {:.1f} dB against the real lens, and needs {:.1f}. Higher is closer.",
                                  finding.figure, least_db);
    return finding;
}

}  // namespace doflab

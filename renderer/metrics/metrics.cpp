#include "metrics/metrics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "metrics/plane.hpp"

namespace doflab {
namespace {

constexpr int window_radius = 5;

Image product(Image a, const Image& b) {
    std::ranges::transform(a.values, b.values, a.values.begin(), std::multiplies());
    return a;
}

double plane_ssim(const Image& a, const Image& b) {
    const Kernel window = gaussian_kernel(1.5, window_radius);
    const auto local_mean = [&](const Image& plane) { return convolve(plane, window, window); };
    const Image mean_a = local_mean(a);
    const Image mean_b = local_mean(b);
    const Image aa = local_mean(product(a, a));
    const Image bb = local_mean(product(b, b));
    const Image ab = local_mean(product(a, b));

    constexpr double c1 = 0.01 * 0.01;
    constexpr double c2 = 0.03 * 0.03;
    const int border = std::min(a.width, a.height) > 2 * window_radius ? window_radius : 0;
    double sum = 0;
    for (int y = border; y < a.height - border; ++y) {
        for (int x = border; x < a.width - border; ++x) {
            const double ma = *mean_a.at(x, y);
            const double mb = *mean_b.at(x, y);
            const double variances = (*aa.at(x, y) - ma * ma) + (*bb.at(x, y) - mb * mb);
            const double covariance = *ab.at(x, y) - ma * mb;
            sum += (2 * ma * mb + c1) * (2 * covariance + c2) / ((ma * ma + mb * mb + c1) * (variances + c2));
        }
    }
    return sum / (static_cast<double>(a.width - 2 * border) * (a.height - 2 * border));
}

}  // namespace

double psnr(const Image& a, const Image& b) {
    const auto squared_difference = [](double x, double y) { return (x - y) * (x - y); };
    const double sum =
        std::inner_product(a.values.begin(), a.values.end(), b.values.begin(), 0.0, std::plus(), squared_difference);
    return -10 * std::log10(sum / static_cast<double>(a.values.size()));
}

double ssim(const Image& a, const Image& b) {
    double sum = 0;
    for (int channel = 0; channel < 3; ++channel) sum += plane_ssim(channel_of(a, channel), channel_of(b, channel));
    return sum / 3;
}

double mean_of(const Image& image) {
    return std::accumulate(image.values.begin(), image.values.end(), 0.0) / static_cast<double>(image.values.size());
}

Scores score(const Image& a, const Image& b, const Region& region) {
    const auto all_of = [](const Image& one, const Image& other) {
        Scores scores{.psnr = psnr(one, other), .ssim = ssim(one, other), .flip_map = flip_map(one, other)};
        scores.flip = mean_of(scores.flip_map);
        return scores;
    };
    if (region == Region()) return all_of(a, b);
    Scores scores = all_of(region.of(a), region.of(b));
    scores.flip_map = flip_map(a, b);
    return scores;
}

Scores score(const Image8& a, const Image8& b, const Region& region) {
    return score(to_float(a), to_float(b), region);
}

void Flicker::add(const Image8& picture, const Image8& reference) {
    std::vector<int> errors(picture.values.size());
    std::ranges::transform(picture.values, reference.values, errors.begin(), std::minus<int>());
    for (std::size_t i = 0; i < last_errors_.size(); ++i) sum_ += std::abs(errors.at(i) - last_errors_[i]);
    count_ += static_cast<double>(last_errors_.size());
    last_errors_ = std::move(errors);
}

Image to_float(const Image8& image) {
    Image converted(image.width, image.height, image.channels);
    std::ranges::transform(image.values, converted.values.begin(),
                           [](std::uint8_t value) { return static_cast<float>(value) / 255; });
    return converted;
}

}  // namespace doflab

// LDR-FLIP, from the definition in Andersson et al., "FLIP: A Difference Evaluator for Alternating Images" (2020).
#include <array>
#include <cmath>
#include <glm/glm.hpp>
#include <numbers>

#include "image/srgb.hpp"
#include "metrics/metrics.hpp"
#include "metrics/plane.hpp"

namespace doflab {
namespace {

constexpr double pi = std::numbers::pi;
constexpr double pixels_per_degree = 3840 * pi / 180;  // a 4K screen seen from its own width away

/// Linear sRGB to CIE XYZ, each divided by white's.
const glm::mat3& xyz_from_rgb() {
    static const glm::mat3 matrix = glm::transpose(glm::mat3(glm::vec3(0.4124564, 0.3575761, 0.1804375) / 0.9504700F,
                                                             glm::vec3(0.2126729, 0.7151522, 0.0721749),
                                                             glm::vec3(0.0193339, 0.1191920, 0.9503041) / 1.0888300F));
    return matrix;
}

/// CIELAB with chroma scaled by lightness: dark colours differ less (the Hunt effect).
glm::vec3 hunt_lab(glm::vec3 rgb) {
    const auto f = [](float t) { return t > 216.0F / 24389 ? std::cbrt(t) : t * (841.0F / 108) + 4.0F / 29; };
    const glm::vec3 xyz = xyz_from_rgb() * rgb;
    const float fy = f(xyz.y);
    const float lightness = 116 * fy - 16;
    return {lightness, 5 * lightness * (f(xyz.x) - fy), 2 * lightness * (fy - f(xyz.z))};
}

float color_distance(glm::vec3 a, glm::vec3 b) {
    return std::pow(std::abs(a.x - b.x) + glm::length(glm::vec2(a.y - b.y, a.z - b.z)), 0.7F);
}

/// One term of the eye's contrast sensitivity, exp(-π²x²/b) with x in degrees.
Image sensitivity_blur(const Image& plane, double b) {
    const auto sigma_px = [](double scale) { return std::sqrt(scale / (2 * pi * pi)) * pixels_per_degree; };
    const Kernel kernel = gaussian_kernel(sigma_px(b), static_cast<int>(std::ceil(3 * sigma_px(0.04))));
    return convolve(plane, kernel, kernel);
}

/// How strongly each pixel is an edge (order 1) or a point (order 2), by derivatives of a Gaussian.
Image feature_strength(const Image& luminance, int order) {
    const double sigma = 0.5 * 0.082 * pixels_per_degree;
    const auto radius = static_cast<int>(std::ceil(3 * sigma));
    const Kernel smooth = gaussian_kernel(sigma, radius);
    Kernel derivative = smooth;
    std::array<float, 2> sums{};  // of the negative weights and of the positive ones, which each become 1
    for (int x = -radius; x <= radius; ++x) {
        float& weight = derivative[x + radius];
        weight *= static_cast<float>(order == 1 ? -x : x * x / (sigma * sigma) - 1);
        sums.at(weight > 0 ? 1 : 0) += std::abs(weight);
    }
    for (float& weight : derivative) weight /= sums.at(weight > 0 ? 1 : 0);

    Image strength = convolve(luminance, derivative, smooth);
    const Image down = convolve(luminance, smooth, derivative);
    for (std::size_t i = 0; i < down.values.size(); ++i)
        strength.values[i] = glm::length(glm::vec2(strength.values[i], down.values[i]));
    return strength;
}

/// An image as the eye takes it in.
struct Seen {
    std::vector<glm::vec3> lab;
    Image edges;
    Image points;
};

Seen see(const Image& image) {
    // Luminance and two opponent channels. The filters are linear, so YCxCz's scales and offset can be left out.
    Image luminance(image.width, image.height, 1);
    Image red_green = luminance;
    Image blue_yellow = luminance;
    for (std::size_t i = 0; i < luminance.values.size(); ++i) {
        const float* rgb = &image.values[i * image.channels];
        const glm::vec3 xyz = xyz_from_rgb() * glm::vec3(srgb_decode(rgb[0]), srgb_decode(rgb[1]), srgb_decode(rgb[2]));
        luminance.values[i] = xyz.y;
        red_green.values[i] = xyz.x - xyz.y;
        blue_yellow.values[i] = xyz.y - xyz.z;
    }
    Seen seen{.edges = feature_strength(luminance, 1), .points = feature_strength(luminance, 2)};
    luminance = sensitivity_blur(luminance, 0.0047);
    red_green = sensitivity_blur(red_green, 0.0053);
    // Blue-yellow is the sum of two Gaussians a·√(π/b)·exp(-π²x²/b), each of which integrates to a·√(b/π).
    const Image wide = sensitivity_blur(blue_yellow, 0.04);
    const Image narrow = sensitivity_blur(blue_yellow, 0.025);
    const auto wide_share =
        static_cast<float>(34.1 * std::sqrt(0.04) / (34.1 * std::sqrt(0.04) + 13.5 * std::sqrt(0.025)));

    const glm::mat3 rgb_from_xyz = glm::inverse(xyz_from_rgb());
    seen.lab.resize(luminance.values.size());
    for (std::size_t i = 0; i < seen.lab.size(); ++i) {
        const float y = luminance.values[i];
        const glm::vec3 xyz(y + red_green.values[i], y, y - glm::mix(narrow.values[i], wide.values[i], wide_share));
        seen.lab[i] = hunt_lab(glm::clamp(rgb_from_xyz * xyz, 0.0F, 1.0F));
    }
    return seen;
}

}  // namespace

Image flip_map(const Image& a, const Image& b) {
    const Seen first = see(a);
    const Seen second = see(b);
    // The lowest 40 % of colour distances, of which green to blue is the largest, take 95 % of the scale.
    const float largest = color_distance(hunt_lab({0, 1, 0}), hunt_lab({0, 0, 1}));
    Image map(a.width, a.height, 1);
    for (std::size_t i = 0; i < map.values.size(); ++i) {
        const float distance = color_distance(first.lab[i], second.lab[i]) / largest;
        const float color = distance < 0.4F ? distance * (0.95F / 0.4F) : 0.95F + (distance - 0.4F) * (0.05F / 0.6F);
        const float feature = std::max(std::abs(first.edges.values[i] - second.edges.values[i]),
                                       std::abs(first.points.values[i] - second.points.values[i]));
        map.values[i] = std::pow(color, 1 - std::sqrt(feature / std::numbers::sqrt2_v<float>));
    }
    return map;
}

}  // namespace doflab

#include "optics/lens_draws.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <numeric>
#include <utility>

#include "optics/aperture.hpp"

namespace doflab {
namespace {

/// Points of equal area in rings, each turned from the last. Unlike the spiral's, their rim is round and not scalloped.
glm::dvec2 ring_point(const Aperture& aperture, int index, int count) {
    const double rings = std::max(std::round(std::sqrt(count / std::numbers::pi)), 1.0);
    const auto first_of = [&](double ring) { return std::ceil(count * ring * ring / (rings * rings)); };
    double ring = std::floor(rings * std::sqrt(static_cast<double>(index) / count));
    if (first_of(ring + 1) <= index) ++ring;  // rounding
    const double first = first_of(ring);
    const double end = first_of(ring + 1);
    return aperture.point(
        {glm::fract((index - first) / (end - first) + ring * std::numbers::phi), 0.5 * (first + end) / count});
}

/// A number near `share` of `count` whose multiples visit every remainder.
int stride_through(int count, double share) {
    int stride = std::max(static_cast<int>(std::lround(count * share)), 1);
    while (std::gcd(stride, count) != 1) ++stride;
    return stride;
}

/// The even indices and then the odd ones, each in strides, since indices run outwards.
std::vector<int> spread_order(int count) {
    std::vector<int> order;
    for (const int parity : {0, 1}) {
        const int half = (count + 1 - parity) / 2;
        const std::int64_t stride = half > 0 ? stride_through(half, std::numbers::sqrt2 - 1) : 0;
        for (int step = 0; step < half; ++step) order.push_back(2 * static_cast<int>(stride * step % half) + parity);
    }
    return order;
}

std::vector<LensDraw> points(const Aperture& aperture, int count, bool in_rings) {
    // Powers of the plastic number's reciprocal (Roberts 2018) cover the pixel evenly at any count.
    const glm::dvec2 step(0.7548776662466927, 0.5698402909980532);
    std::vector<LensDraw> draws;
    for (const int index : spread_order(count)) {
        draws.push_back(
            {.aperture = in_rings ? ring_point(aperture, index, count) : aperture.spiral_point(index, count),
             .jitter_px = glm::fract((index - 0.5 * (count - 1)) * step + 0.5) - 0.5,
             .weight = 1.0F / static_cast<float>(count),
             .radius = 0});
    }
    return draws;
}

/// How a point of the aperture is shared among parts with these centres: mostly to the nearest, with soft borders.
/// `softness` is in a part's radius squared.
void share_out(glm::dvec2 point, const std::vector<glm::dvec2>& centers, double softness, std::vector<double>& shares) {
    shares.clear();
    for (const glm::dvec2& center : centers) shares.push_back(glm::dot(point - center, point - center));
    const double nearest = std::ranges::min(shares);
    double sum = 0;
    for (double& share : shares) {
        const double exponent = (nearest - share) * static_cast<double>(centers.size()) / softness;
        sum += share = exponent > -8 ? std::exp(exponent) : 0;
    }
    for (double& share : shares) share /= sum;
}

/// Lloyd's method: each centre moves to the middle of the samples that are nearest to it.
void relax(std::vector<glm::dvec2>& centers, const std::vector<glm::dvec2>& samples) {
    std::vector<glm::dvec3> sums(centers.size(), glm::dvec3(0));
    for (const glm::dvec2& sample : samples) {
        const auto nearest = std::ranges::min_element(
            centers, {}, [&](const glm::dvec2& center) { return glm::dot(sample - center, sample - center); });
        sums[nearest - centers.begin()] += glm::dvec3(sample, 1);
    }
    for (std::size_t i = 0; i < centers.size(); ++i) {
        if (sums[i].z > 0) centers[i] = glm::dvec2(sums[i]) / sums[i].z;
    }
}

/// The lattice of `count` points that covers a pixel most evenly.
std::vector<glm::vec2> pixel_lattice(int count) {
    const auto closest_pair = [&](int stride) {
        int least = count * count;
        for (int x = 1; x < count; ++x) {
            const int y = x * stride % count;
            const glm::ivec2 gap(std::min(x, count - x), std::min(y, count - y));
            least = std::min(least, gap.x * gap.x + gap.y * gap.y);
        }
        return least;
    };
    int best = 1;
    for (int stride = 2; stride < count; ++stride) {
        if (std::gcd(stride, count) == 1 && closest_pair(stride) > closest_pair(best)) best = stride;
    }
    std::vector<glm::vec2> lattice;
    lattice.reserve(count);
    for (int x = 0; x < count; ++x)
        lattice.push_back((glm::vec2(x, x * best % count) + 0.5F) / static_cast<float>(count) - 0.5F);
    return lattice;
}

/// A point with a blur of c pixels lands at c · aperture − jitter in each draw. This swaps jitters between the draws
/// until those places keep clear of each other, for all small blurs on both sides of the focus.
void match(std::vector<glm::vec2>& jitters, const std::vector<LensDraw>& draws) {
    const int count = static_cast<int>(draws.size());
    const auto crowding = [&](int draw) {
        double sum = 0;
        for (int other = 0; other < count; ++other) {
            const glm::dvec2 apart = draws[draw].aperture - draws[other].aperture;
            for (const double coc_px : {-4.0, -2.0, -1.0, -0.5, 0.5, 1.0, 2.0, 4.0}) {
                const glm::dvec2 gap = coc_px * apart - glm::dvec2(jitters[draw] - jitters[other]);
                sum -= glm::length(gap) / (0.5 + std::abs(coc_px));
            }
        }
        return sum;
    };
    const int tries = std::min(4 * count * (count - 1), 100000 / count);
    for (int attempt = 0; attempt < tries; ++attempt) {
        const int a = attempt % count;
        const int b = (a + 1 + attempt / count % (count - 1)) % count;
        const double before = crowding(a) + crowding(b);
        std::swap(jitters[a], jitters[b]);
        if (crowding(a) + crowding(b) >= before) std::swap(jitters[a], jitters[b]);
    }
}

std::vector<LensDraw> parts(Lens lens, int count) {
    constexpr double blur_softness = 0.4;
    const glm::dvec2 squeeze(std::exchange(lens.squeeze, 1), 1);
    const Aperture aperture(lens);
    std::vector<glm::dvec2> samples(std::max(1024, 24 * count));
    for (int i = 0; i < std::ssize(samples); ++i)
        samples[i] = aperture.spiral_point(i, static_cast<int>(samples.size()));
    std::vector<glm::dvec2> centers;
    for (const int index : spread_order(count)) centers.push_back(aperture.spiral_point(index, count));
    for (int round = 0; round < 30; ++round) relax(centers, samples);

    std::vector<glm::dvec4> moments(count, glm::dvec4(0));  // of position, of its square, and of 1
    std::vector<double> shares;
    double whole_spread = 0;
    for (const glm::dvec2& sample : samples) {
        share_out(sample, centers, blur_softness, shares);
        for (int i = 0; i < count; ++i) moments[i] += shares[i] * glm::dvec4(sample, glm::dot(sample, sample), 1);
        whole_spread += glm::dot(sample, sample) / static_cast<double>(samples.size());
    }
    if (lens.mask) whole_spread = 0.5;  // the parts of a mask are blurred by discs
    std::vector<LensDraw> draws;
    for (int i = 0; i < count; ++i) {
        const glm::dvec3 mean = glm::dvec3(moments[i]) / moments[i].w;
        const double radius = std::sqrt(std::max(mean.z - mean.x * mean.x - mean.y * mean.y, 1e-9) / whole_spread);
        draws.push_back({.aperture = glm::dvec2(mean) / squeeze,
                         .weight = static_cast<float>(moments[i].w / static_cast<double>(samples.size())),
                         .radius = static_cast<float>(radius)});
    }
    return draws;
}

std::vector<LensDraw> jittered(const std::vector<LensDraw>& parts, int rounds) {
    std::vector<LensDraw> draws;
    for (int round = 0; round < rounds; ++round) draws.insert(draws.end(), parts.begin(), parts.end());
    std::vector<glm::vec2> jitters = pixel_lattice(static_cast<int>(draws.size()));
    match(jitters, draws);
    for (std::size_t i = 0; i < draws.size(); ++i) {
        draws[i].jitter_px = jitters[i];
        draws[i].weight /= static_cast<float>(rounds);
    }
    return draws;
}

}  // namespace

std::vector<LensDraw> lens_draws(const Lens& lens, DrawsFrom from, int count, int rounds) {
    std::vector<LensDraw> draws = from == DrawsFrom::parts ? jittered(parts(lens, count), rounds)
                                  // Glass cuts its own rim, which would let a ring in or keep it out all at once.
                                  : from != DrawsFrom::points ? points(Aperture({}), count, false)
                                                              : points(Aperture(lens), count, true);
    for (int index = 0; index < std::ssize(draws); ++index) {
        if (!is_through_lens(from)) draws[index].aperture = {};
        // Steps of √2 fall evenly however many are taken, and never in step with the aperture's or the jitter's.
        draws[index].moment = static_cast<float>(2 * std::fmod(0.5 + index * std::numbers::sqrt2, 1.0) - 1);
        draws[index].index = index;
        draws[index].count = static_cast<int>(draws.size());
    }
    return draws;
}

std::vector<float> part_shares(const Lens& lens, const std::vector<LensDraw>& parts, int index, int side) {
    std::vector<glm::dvec2> centers;
    centers.reserve(parts.size());
    for (const LensDraw& part : parts) centers.emplace_back(part.aperture.x * lens.squeeze, part.aperture.y);
    // Wide borders even out a small light that some draws catch more of than others. They narrow as parts are added,
    // but more slowly than the parts do, so that both errors fall.
    const double softness = 1.3 * std::sqrt(parts.size());
    std::vector<float> picture;
    std::vector<double> shares;
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            share_out((glm::dvec2(x, y) + 0.5) * (2.0 / side) - 1.0, centers, softness, shares);
            picture.push_back(static_cast<float>(shares[index]));
        }
    }
    return picture;
}

}  // namespace doflab

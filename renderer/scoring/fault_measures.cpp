#include "scoring/fault_measures.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "image/srgb.hpp"

namespace doflab {
namespace {

using Measure = FaultRule::Measure;

glm::vec3 color_at(const Image& image, int x, int y) {
    const float* pixel = image.at(x, y);
    return image.channels < 3 ? glm::vec3(pixel[0]) : glm::vec3(pixel[0], pixel[1], pixel[2]);
}

float largest_channel(glm::vec3 color) {
    return std::max({color.r, color.g, color.b});
}

glm::vec3 screen_levels(glm::vec3 light) {
    light = glm::clamp(light, 0.0F, 1.0F);
    return glm::round(255.0F * glm::vec3(srgb_encode(light.r), srgb_encode(light.g), srgb_encode(light.b)));
}

/// The angle between two colours, seen along the grey axis. A colour that is nearly grey has no hue to shift.
float hue_angle_deg(glm::vec3 one, glm::vec3 other) {
    for (glm::vec3* color : {&one, &other}) {
        const float brightest = largest_channel(*color);
        *color -= (color->r + color->g + color->b) / 3;
        if (!(glm::length(*color) > 0.05F * brightest)) return 0;
    }
    return glm::degrees(std::atan2(glm::length(glm::cross(one, other)), glm::dot(one, other)));
}

/// One pixel's part in the figure. `left` is its neighbour's column, and `before` that neighbour's own part.
float part_of_pixel(Measure measure, const Image& picture, const Image& right, glm::ivec2 pixel, int left,
                    float before) {
    const glm::vec3 own = color_at(picture, pixel.x, pixel.y);
    const glm::vec3 wanted = color_at(right, pixel.x, pixel.y);
    const glm::vec3 neighbour = color_at(picture, left, pixel.y);
    switch (measure) {
        case Measure::noise:
            return largest_channel(glm::abs(own - wanted - neighbour + color_at(right, left, pixel.y)));
        case Measure::hue_shift:
            return hue_angle_deg(own, wanted);
        case Measure::longest_band:
            return screen_levels(own) == screen_levels(neighbour) ? before + 1 : 1;
        case Measure::largest_fall:
            return glm::dot(neighbour - own, glm::vec3(0.2126, 0.7152, 0.0722));
        default:
            return largest_channel(glm::abs(own - wanted));
    }
}

}  // namespace

Finding judge_by_measure(const FaultRule& rule, const Image& picture, const Image& right) {
    if (picture.width != right.width || picture.height != right.height)
        fail("{}: the picture to judge has another size than the right one", rule.place);
    const glm::dvec2 size(picture.width, picture.height);
    const glm::dvec2 corner(rule.region.x, 1 - rule.region.y - rule.region.w);
    const glm::ivec2 first = glm::clamp(glm::round(corner * size), glm::dvec2(0), size - 1.0);
    const glm::ivec2 end =
        glm::clamp(glm::round((corner + glm::dvec2(rule.region.z, rule.region.w)) * size), glm::dvec2(first + 1), size);
    Finding finding{.place = first};
    double sum = 0;
    double largest = 0;
    glm::dvec2 light(0);  // of the picture and of the right one
    for (int y = first.y; y < end.y; ++y) {
        float part = 0;
        for (int x = first.x; x < end.x; ++x) {
            part = part_of_pixel(rule.measure, picture, right, {x, y}, std::max(x - 1, first.x), part);
            sum += part;
            light += glm::vec2(glm::dot(color_at(picture, x, y), glm::vec3(1)),
                               glm::dot(color_at(right, x, y), glm::vec3(1)));
            if (part > largest) finding.place = {x, y};
            largest = std::max<double>(largest, part);
        }
    }
    const bool is_mean = rule.measure == Measure::mean_error || rule.measure == Measure::noise;
    finding.figure = rule.measure == Measure::light_gained ? std::abs(light.x / std::max(light.y, 1e-12) - 1)
                     : is_mean                             ? sum / ((end.x - first.x) * (end.y - first.y))
                                                           : largest;
    finding.ok = rule.is_least ? finding.figure >= rule.limit : finding.figure <= rule.limit;
    finding.message = finding.ok ? fmt::format("It holds: {}.", rule.holds_when)
                                 : fmt::format("It measures {:.3g}, and should be at {} {:g}. {}", finding.figure,
                                               rule.is_least ? "least" : "most", rule.limit, rule.advice);
    return finding;
}

}  // namespace doflab

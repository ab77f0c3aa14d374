#include "course/exercise_views.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

#include "base/error.hpp"
#include "techniques/scope.hpp"

namespace doflab {
namespace {

int pick(std::mt19937& random, int least, int most) {
    return least + static_cast<int>(random() % static_cast<unsigned>(most - least + 1));
}

/// Random colours, some brighter than white, over slanted tiles from 0.5 to 30 m. The camera is neither level nor at
/// the origin, so that no term of a formula can be left out unnoticed.
PaintedView noise(glm::ivec2 size, glm::vec3 eye, std::uint32_t seed) {
    std::mt19937 random(size.x + seed);  // its numbers are the same in every library, unlike a distribution's
    glm::ivec2 tiles_from{0};
    for (int axis = 0; seed != 0 && axis < 2; ++axis) {
        size[axis] += 4 * pick(random, 1, 3);  // so that it can be halved as often as before
        tiles_from[axis] = pick(random, 1, 48);
        eye[axis] += static_cast<float>(pick(random, -20, 20)) / 100;
    }
    PaintedView view{Image(size.x, size.y, 3),
                     Image(size.x, size.y, 1),
                     {.camera = {.position = eye,
                                 .target = eye + glm::vec3(0.3F, -0.15F, -1),
                                 .tan_half_fov = 0.5F,
                                 .size_px = size,
                                 .roll_rad = 0.2F},
                      .lens = {.focal_length_m = 0.024, .fstop = 0.1, .focus_m = 2.7}}};
    for (float& value : view.color.values) value = static_cast<float>(random() % 384) / 256;
    constexpr std::array tiles_m{0.5F, 9.0F, 1.7F, 3.0F, 20.0F, 1.0F, 5.0F};
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            const glm::ivec2 at = tiles_from + glm::ivec2(x, y);
            *view.depth.at(x, y) = tiles_m.at((at.x / 9 + 3 * (at.y / 7)) % tiles_m.size()) *
                                   (1 + static_cast<float>(at.x % 9 + at.y % 7) / 28);
        }
    }
    return view;
}

/// A lens does the same to a mirrored scene, and to each channel, so the real lens's picture stays true.
void disguise(Image& image, std::uint32_t seed) {
    const Image original = image;
    const std::uint32_t mirrors = 1 + seed % 3;  // a bit for each axis
    const int turn = 1 + static_cast<int>(seed / 3 % 2);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const float* from = original.at((mirrors & 1U) != 0 ? image.width - 1 - x : x,
                                            (mirrors & 2U) != 0 ? image.height - 1 - y : y);
            for (int i = 0; i < image.channels; ++i)
                image.at(x, y)[i] = from[i < 3 && image.channels >= 3 ? (i + turn) % 3 : i];
        }
    }
}

/// A whole number stays: it may be a count, or an end of its range that the check is about.
double nudged(double value, std::uint32_t seed) {
    return value == std::round(value) ? value : value * (0.8 + 0.01 * (seed % 11));
}

}  // namespace

std::vector<std::string> exercise_view_names() {
    std::vector<std::string> names{"scene", "noise", "tall_noise"};
    for (const FaultView& view : fault_views()) names.emplace_back(view.name);
    return names;
}

ExerciseView exercise_view(const Trial& trial, const ExerciseView& scene) {
    if (trial.view == "noise") return {noise({80, 44}, {1, 1.5F, 2}, trial.seed)};
    if (trial.view == "tall_noise") return {noise({36, 60}, {-4, -0.7F, 0.5F}, trial.seed)};
    if (trial.view == "scene") {
        ExerciseView view = scene;
        for (Image* image : {&view.painted.color, &view.painted.depth, &view.real_lens}) {
            if (trial.seed != 0) disguise(*image, trial.seed);
        }
        return view;
    }
    ExerciseView view{paint(fault_view(trial.view), {96, 48}, trial.blur_px)};
    if (trial.seed == 0) return view;
    // No further than keeps the widest blur in the frame, and in steps that suit passes of a quarter of the size.
    std::mt19937 random(trial.seed);
    view.shift_px.x = 4 * pick(random, 2, 4);
    view.shift_px.x *= 2 * pick(random, 0, 1) - 1;
    view.shift_px.y = 4 * pick(random, -1, 1);
    for (Image* image : {&view.painted.color, &view.painted.depth}) *image = shifted(*image, view.shift_px);
    return view;
}

void nudge_parameters(Trial& trial, const Technique& technique) {
    const Settings values = Scope(technique, {}, trial.settings).parameters();
    for (const Parameter& parameter : technique.parameters) {
        if (parameter.follows) continue;
        Value value = values.at(parameter.declaration.key);
        if (auto* number = std::get_if<double>(&value)) *number = nudged(*number, trial.seed);
        if (auto* color = std::get_if<glm::dvec3>(&value)) {
            for (int i = 0; i < 3; ++i) (*color)[i] = nudged((*color)[i], trial.seed >> i);
        }
        try {
            trial.settings[parameter.declaration.key] = parameter.declaration.check(value);
        } catch (const UsageError&) {
            continue;  // it would leave its range
        }
    }
}

Image shifted(const Image& image, glm::ivec2 by_px) {
    Image moved = image;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x)
            std::copy_n(
                image.at(std::clamp(x - by_px.x, 0, image.width - 1), std::clamp(y - by_px.y, 0, image.height - 1)),
                image.channels, moved.at(x, y));
    }
    return moved;
}

}  // namespace doflab

#include "scene/animation.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"

namespace doflab {
namespace {

/// Tracks that play together.
struct Take {
    std::string name;  // empty if they come from several animations
    std::vector<Track> tracks;
    double seconds = 0;
};

Take take_of(const Animation& animation) {
    return {animation.name, animation.tracks(), animation.seconds};
}

/// The first animation, with each later one that moves other things. Blender exports one for every object.
Take first_take(const std::vector<Animation>& animations) {
    Take take;
    std::set<std::pair<int, Track::Property>> moved;
    for (const Animation& animation : animations) {
        const std::vector<Track> tracks = animation.tracks();
        if (std::ranges::any_of(tracks, [&](const Track& track) {
                return moved.contains({track.node, track.property});
            }))
            continue;
        for (const Track& track : tracks) moved.emplace(track.node, track.property);
        take.name = take.tracks.empty() ? animation.name : "";
        take.tracks.insert(take.tracks.end(), tracks.begin(), tracks.end());
        take.seconds = std::max(take.seconds, animation.seconds);
    }
    return take;
}

const Animation& animation_named(const std::vector<Animation>& animations, const std::string& wanted) {
    std::vector<std::string> names;
    for (const Animation& animation : animations) {
        if (fold_case(animation.name) == fold_case(wanted)) return animation;
        if (names.size() < 20) names.push_back(fmt::format("{} ({})", names.size() + 1, animation.name));
    }
    const std::size_t number = to_number<std::size_t>(wanted).value_or(0);
    if (number >= 1 && number <= animations.size()) return animations[number - 1];
    fail<UsageError>("scene.animation is {:.80}, and the animations are {}", wanted, join(names, ", "));
}

struct Moment {
    const Take* take = nullptr;  // none at rest
    double time_s = 0;
    std::vector<PartSize> parts;
};

/// The first moment, unless under half of the triangles can be seen then and more can at another.
Moment visible_moment(Moment first, const std::vector<Take>& takes, const Poser& pose, SceneBuilder& builder) {
    constexpr int steps = 16;
    std::vector<Moment> moments{std::move(first)};
    for (const Take& take : takes) {
        if (std::ranges::count(take.tracks, Track::Property::scale, &Track::property) == 0) continue;
        // From the end backwards, since that is where things have settled.
        for (int step = steps; step >= 0; --step) moments.push_back({&take, take.seconds * step / steps});
    }
    if (moments.size() == 1) return moments[0];
    std::vector<double> largest;
    for (Moment& moment : moments) {
        builder.report(0);
        moment.parts =
            pose(moment.take != nullptr ? std::span(moment.take->tracks) : std::span<const Track>(), moment.time_s);
        largest.resize(moment.parts.size());
        for (std::size_t i = 0; i < largest.size(); ++i) largest[i] = std::max(largest[i], moment.parts[i].area_scale);
    }
    // A part counts in full once it is half as wide as it ever gets, and for next to nothing at a tenth.
    const auto seen = [&](const Moment& moment, double full_area) {
        double triangles = 0;
        for (std::size_t i = 0; i < largest.size(); ++i) {
            if (largest[i] > 0)
                triangles +=
                    moment.parts[i].triangles * std::min(moment.parts[i].area_scale / largest[i] / full_area, 1.0);
        }
        return triangles;
    };
    constexpr double half_as_wide = 0.25;
    constexpr double a_speck = 0.002;  // a twentieth as wide
    const Moment& best =
        *std::ranges::max_element(moments, {}, [&](const Moment& moment) { return seen(moment, half_as_wide); });
    return seen(moments[0], a_speck) >= 0.5 * seen(best, a_speck) ? moments[0] : best;
}

}  // namespace

double area_scale(const glm::dmat4& transform) {
    const glm::dmat3 axes(transform);
    return std::max({glm::length(glm::cross(axes[0], axes[1])), glm::length(glm::cross(axes[1], axes[2])),
                     glm::length(glm::cross(axes[2], axes[0]))});
}

void pose_model(const std::vector<Animation>& animations, const Poser& pose, SceneBuilder& builder) {
    for (const Animation& animation : animations) builder.add_animation({animation.name, animation.seconds});
    const ScenePose& wanted = builder.wanted_pose();
    if (animations.empty() || lower_case(wanted.animation) == "none") return;
    const bool asked = !wanted.animation.empty() || wanted.time_s;

    constexpr std::size_t most_searched = 8;
    std::vector<Take> takes;
    try {
        takes.push_back(wanted.animation.empty() ? first_take(animations)
                                                 : take_of(animation_named(animations, wanted.animation)));
        for (std::size_t i = 1; !asked && i < std::min(animations.size(), most_searched); ++i)
            takes.push_back(take_of(animations[i]));
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        if (asked) throw;
        return builder.warn(fmt::format("its animations are left out: {}", error.what()));
    }
    Moment moment{asked ? takes.data() : nullptr, wanted.time_s.value_or(0)};
    if (!wanted.time_s) moment = visible_moment(moment, takes, pose, builder);
    pose(moment.take != nullptr ? std::span(moment.take->tracks) : std::span<const Track>(), moment.time_s);
    const Take& played = moment.take != nullptr ? *moment.take : takes[0];
    if (played.seconds > 0) builder.rig() = {.tracks = played.tracks, .seconds = played.seconds};
    if (moment.take == nullptr) return;
    builder.set_pose({moment.take->name, moment.time_s});
    if (!asked) {
        builder.warn(fmt::format(
            "most of it has no size at rest, so it is shown {:g} s into its animation (scene.time)", moment.time_s));
    }
    if (moment.time_s > moment.take->seconds * 1.001 + 0.001) {
        builder.warn(
            fmt::format("scene.time is {:g} s, and the animation ends at {:g} s", moment.time_s, moment.take->seconds));
    }
}

}  // namespace doflab

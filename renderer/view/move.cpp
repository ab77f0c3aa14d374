#include "view/move.hpp"

#include <algorithm>
#include <cmath>
#include <glm/gtc/matrix_transform.hpp>

#include "base/error.hpp"
#include "settings/move_keys.hpp"

namespace doflab {
namespace {

struct Point {
    double time;
    double value;
};

/// A cubic through the points that starts and ends at rest and never overshoots (Fritsch and Butland 1984).
double curve_at(const std::vector<Point>& points, double time) {
    const std::size_t next = std::ranges::upper_bound(points, time, {}, &Point::time) - points.begin();
    if (next == 0 || next == points.size()) return (next == 0 ? points.front() : points.back()).value;
    const auto slope = [&](std::size_t from) {
        return (points[from + 1].value - points[from].value) /
               std::max(points[from + 1].time - points[from].time, 1e-9);
    };
    const auto tangent = [&](std::size_t at) {
        if (at == 0 || at + 1 == points.size() || slope(at - 1) * slope(at) <= 0) return 0.0;
        return 2 * slope(at - 1) * slope(at) / (slope(at - 1) + slope(at));
    };
    const double span = points[next].time - points[next - 1].time;
    const double t = (time - points[next - 1].time) / span;
    return std::lerp(points[next - 1].value, points[next].value, t * t * (3 - 2 * t)) +
           span * t * (1 - t) * ((1 - t) * tangent(next - 1) - t * tangent(next));
}

/// Blur is linear in 1 / focus and 1 / f-number, so those are what change evenly.
double blended_number(const std::string& name, std::vector<Point> points, double time) {
    if (name != key::lens::focus && name != key::lens::fstop) return curve_at(points, time);
    for (Point& point : points) point.value = 1 / point.value;
    return 1 / curve_at(points, time);
}

/// A setting goes from key to key of those that hold it, and from the view's own value to the first.
Settings blended(const Settings& start, const std::vector<MoveKey>& keys, double along) {
    Settings settings;
    for (const std::string_view blendable : blendable_settings) {
        const std::string name(blendable);
        std::array<std::vector<Point>, 3> axes;
        const auto add = [&](double time_s, const Value& value) {
            const auto* vector = std::get_if<glm::dvec3>(&value);
            for (int axis = 0; axis < 3; ++axis)
                axes.at(axis).push_back({time_s, vector != nullptr ? (*vector)[axis] : std::get<double>(value)});
        };
        for (const MoveKey& key : keys) {
            if (!key.settings.contains(name)) continue;
            if (axes[0].empty() && key.time_s > 0) add(0, start.at(name));
            add(key.time_s, key.settings.at(name));
        }
        if (axes[0].empty()) continue;
        const auto on = [&](int axis) { return blended_number(name, axes.at(axis), along * keys.back().time_s); };
        settings[name] =
            std::holds_alternative<double>(start.at(name)) ? Value(on(0)) : Value(glm::dvec3(on(0), on(1), on(2)));
    }
    return settings;
}

}  // namespace

bool has_move(const Settings& settings) {
    return settings.get_or(key::move::kind, "none") != "none";
}

double move_seconds(const Settings& settings) {
    const std::vector<MoveKey> keys = move_keys(settings);
    const bool timed = settings.get_or(key::move::kind, "") == "keys" && !keys.empty() && keys.back().time_s > 0;
    return settings.get_or(key::move::seconds,
                           timed ? keys.back().time_s * (settings.get_or(key::move::loop, false) ? 2 : 1) : 4);
}

glm::dvec2 rack_ends_m(const Settings& start) {
    const double from_m = start.get_or(key::move::focus_from, start.get(key::lens::focus));
    return {from_m, start.get_or(key::move::focus_to, std::min(4 * from_m, infinite_distance))};
}

Settings moved_settings(const Settings& start, double time) {
    const double along = start.get(key::move::loop) ? 1 - std::abs(1 - 2 * time) : time;
    const std::string& kind = start.get(key::move::kind);
    if (kind == "none") return {};
    if (kind == "keys") return blended(start, move_keys(start), along);

    const double focus_m = start.get(key::lens::focus);
    if (kind == "rack") {
        const glm::dvec2 ends_m = rack_ends_m(start);
        return blended(start, {{0, {{key::lens::focus, ends_m[0]}}}, {1, {{key::lens::focus, ends_m[1]}}}}, along);
    }
    const double eased = curve_at({{0, 0}, {1, 1}}, along);
    const glm::dvec3 target = start.get(key::camera::target);
    const glm::dvec3 arm = start.get(key::camera::position) - target;
    if (kind == "orbit") {
        const glm::dmat3 turn =
            glm::rotate(glm::dmat4(1), glm::radians(start.get(key::move::angle) * eased), {0, 1, 0});
        return {{key::camera::position, target + turn * arm}};
    }
    const double gone = start.get(key::move::approach) * eased;
    Settings moved{{key::camera::position, target + arm * (1 - gone)}};
    if (!start.contains(key::lens::focus_point))
        moved.set(key::lens::focus, std::clamp(focus_m - gone * glm::length(arm), 0.1 * focus_m, infinite_distance));
    return moved;
}

int frame_count(const Settings& settings) {
    constexpr double most = 100000;
    const double frames = std::round(move_seconds(settings) * settings.get(key::move::fps));
    if (frames > most) fail<UsageError>("that makes {} frames, over the limit of {}", frames, most);
    return std::max(static_cast<int>(frames), 1);
}

namespace {

/// A move ends on its last frame, unless it is to repeat.
double frame_steps(const Settings& settings) {
    const double frames = std::round(move_seconds(settings) * settings.get(key::move::fps));
    return std::max(frames - (settings.get(key::move::loop) || !has_move(settings) ? 0 : 1), 1.0);
}

}  // namespace

double time_of_frame(const Settings& settings, int frame) {
    return frame / frame_steps(settings);
}

double seconds_at(const Settings& settings, double time) {
    return time * frame_steps(settings) / settings.get(key::move::fps);
}

bool can_play(const Settings& settings) {
    return has_move(settings) || settings.contains(key::move::seconds);
}

void check_move(const Settings& settings, int least_frames) {
    if (!can_play(settings))
        fail<UsageError>("there is no move, and no animation to play. Choose orbit, rack, dolly or keys");
    if (settings.get(key::move::kind) == "keys" && move_keys(settings).empty())
        fail<UsageError>("the move has no keys. Add them in the editor, or as [[keys]] in a settings file");
    if (frame_count(settings) < least_frames)
        fail<UsageError>("the move needs at least {} frames; give it more seconds, or more frames a second",
                         least_frames);
}

}  // namespace doflab

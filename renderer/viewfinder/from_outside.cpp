#include "viewfinder/from_outside.hpp"

#include <functional>
#include <map>
#include "base/constants.hpp"
#include "base/quantile.hpp"

namespace doflab {
namespace {

constexpr float tan_half_fov = tan_half_fov_of(StagePlace::focal_length_mm);
constexpr float least_share_of_blur = 0.7F;  // that a real lens must give, or the model is scaled

float level_radius(const Bounds& bounds) {
    return 0.5F * std::hypot(bounds.size().x, bounds.size().z);
}

/// The whole subject, filling most of the frame, on a stage that faces the camera.
Viewpoint framed(const Shape& shape, float bearing, float elevation) {
    constexpr glm::vec2 filled(0.72F, 0.8F);
    const glm::vec3 backward = direction_of(bearing, elevation);
    Viewpoint view{.camera = {.position = backward, .tan_half_fov = tan_half_fov}};
    const glm::mat3 axes = view.camera.axes();
    Bounds seen;
    for (const glm::vec3& point : shape.outline) seen.include((point - shape.subject.center()) * axes);
    const glm::vec3 middle = shape.subject.center() + axes * glm::vec3(glm::vec2(seen.center()), 0);
    // The stage keeps a circle of about a frame's height clear.
    float distance = std::max(level_radius(shape.subject) / (2 * tan_half_fov), 1e-9F);
    for (const glm::vec3& point : shape.outline) {
        const glm::vec3 at = (point - middle) * axes;
        const glm::vec2 needed = glm::abs(glm::vec2(at)) / (view.camera.half_extent() * filled);
        distance = std::max(distance, at.z + std::max(needed.x, needed.y));
    }
    view.camera.target = middle;
    view.camera.position = middle + backward * distance;
    const float frame_height = 2 * tan_half_fov * distance;
    view.subject_width = 1.2F * seen.size().x / frame_height;
    // Just under the model, so that a ground of its own hides the stage's.
    const glm::vec3 foot(shape.subject.center().x, shape.subject.min.y - 0.002F * frame_height,
                         shape.subject.center().z);
    view.stage = StagePlace{foot, frame_height, bearing};
    return view;
}

/// Sets its focus and its scale, and returns what it sees.
Sight judge(const Surveyor& surveyor, Viewpoint& view, int rows) {
    Sight sight = surveyor.look(view, rows);
    view.focusing = choose_focus(sight);
    if (view.focusing.focus == 0) view.focusing.focus = glm::distance(view.camera.position, view.camera.target);
    const float fronts = 1 - sight.share([](const Sight::Sample& sample) { return sample.hit.back; }) /
                                 std::max(sight.share_of(Sight::Kind::model), 1e-6F) * 0.8F;
    view.focusing.merit *= fronts;
    view.scale = scale_for_lens(view, least_share_of_blur);
    return sight;
}

/// The flatter a thing lies, the more it is seen from above.
float elevation_for(const Bounds& bounds) {
    const float tallness = bounds.size().y / std::max(2 * level_radius(bounds), 1e-18F);
    return glm::radians(tallness < 0.03F ? 26 : glm::mix(17.0F, 8.0F, std::min(tallness / 0.6F, 1.0F)));
}

/// Of what is seen from that side, the share that has walls to its left and right.
float hollowness(const Surveyor& surveyor, float bearing) {
    const Viewpoint view = framed(surveyor.shape, bearing, 0);
    const Sight sight = surveyor.look(view, 27);
    const glm::vec3 right = view.camera.axes()[0];
    const float least_depth = 0.3F * level_radius(surveyor.shape.subject);  // a dish is no box
    float walled = 0;
    for (std::size_t i = 0; i < sight.samples.size(); ++i) {
        if (sight.samples[i].kind != Sight::Kind::model) continue;
        const glm::vec3 point =
            view.camera.position + view.camera.ray(sight.uv(i)) * (sight.samples[i].z - least_depth);
        if (surveyor.tracer.first(point, right) && surveyor.tracer.first(point, -right)) ++walled;
    }
    return walled / std::max(sight.share_of(Sight::Kind::model) * static_cast<float>(sight.samples.size()), 1.0F);
}

/// glTF's models face +z, and so do most others. But a box's front is its open side.
float bearing_of_front(const Surveyor& surveyor) {
    if (hollowness(surveyor, 0) > 0.2F) return 0;
    for (const float bearing : {pi, pi / 2, -pi / 2}) {
        if (hollowness(surveyor, bearing) > 0.4F) return bearing;
    }
    return 0;
}

bool stands_up(glm::vec3 normal) {
    return std::abs(normal.y) < 0.9F;
}

bool is_standing(const Sight::Sample& sample) {
    return sample.kind == Sight::Kind::model && stands_up(sample.hit.normal);
}

float standing_share(const Sight& sight) {
    return sight.share(is_standing);
}

/// How high the things are that these points lie on, whatever ground each stands on.
float typical_height(const std::vector<glm::vec3>& points, float cell_size) {
    const auto cell_of = [&](glm::vec3 point) {
        return std::pair(std::floor(point.x / cell_size), std::floor(point.z / cell_size));
    };
    std::map<std::pair<float, float>, Bounds> cells;
    for (const glm::vec3& point : points) cells[cell_of(point)].include(point);
    std::vector<float> heights;
    heights.reserve(points.size());
    for (const glm::vec3& point : points) heights.push_back(cells[cell_of(point)].size().y);
    return quantile(heights, 0.5);
}

/// Where a search looks from: ranges of degrees above the level, and of the frame's height at its target.
struct Vantage {
    const char* name;
    glm::vec2 elevations_deg;
    glm::vec2 frame_heights;
    std::function<float(const Sight&)> filled;  // the share of the frame that counts
};

/// The best few of many views of the given details.
std::vector<Viewpoint> views_of_details(const Surveyor& surveyor, const std::vector<glm::vec3>& details,
                                        const Vantage& vantage) {
    const Shape& shape = surveyor.shape;
    std::vector<Viewpoint> candidates;
    const auto judge_details = [&](Viewpoint& view, int rows) {
        const float filled = vantage.filled(judge(surveyor, view, rows));
        view.focusing.merit *= filled;
    };
    for (int i = 0; i < 400 && !details.empty(); ++i) {
        const float bearing = 2 * pi * spread(i, 1);
        const float elevation =
            glm::radians(glm::mix(vantage.elevations_deg.x, vantage.elevations_deg.y, spread(i, 2)));
        Viewpoint view{.name = vantage.name, .camera = {.tan_half_fov = tan_half_fov_of(50)}};
        if (!shape.has_surroundings()) {
            view.stage = StagePlace{
                {shape.body.center().x, shape.body.min.y - 0.003F * shape.body.radius(), shape.body.center().z},
                1.2F * level_radius(shape.body),
                bearing};
            // Things that are small beside the whole would float over so wide a gap.
            view.stage->middle.y = std::max(view.stage->middle.y, shape.body.min.y - 0.02F * vantage.frame_heights.x);
        }
        const float frame_height = glm::mix(vantage.frame_heights.x, vantage.frame_heights.y, spread(i, 3));
        view.camera.target =
            details[static_cast<std::size_t>(spread(i, 0) * static_cast<float>(details.size())) % details.size()];
        view.camera.position =
            view.camera.target + direction_of(bearing, elevation) * (frame_height / (2 * view.camera.tan_half_fov));
        judge_details(candidates.emplace_back(view), 9);
    }
    std::ranges::stable_sort(candidates, std::greater(), [](const Viewpoint& view) { return view.focusing.merit; });
    candidates.resize(std::min<std::size_t>(candidates.size(), 50));
    for (Viewpoint& view : candidates) judge_details(view, 36);
    std::vector<Viewpoint> views = best_distinct(std::move(candidates), 3);
    // They are about equally close, so one scale serves them all.
    for (Viewpoint& view : views) view.scale = std::ranges::min(views, {}, &Viewpoint::scale).scale;
    return views;
}

float model_share(const Sight& sight) {
    return sight.share_of(Sight::Kind::model);
}

}  // namespace

bool is_diorama(const Surveyor& surveyor) {
    const Bounds& subject = surveyor.shape.subject;
    const glm::vec3 size = subject.size();
    if (size.y > 0.75F * std::min(size.x, size.z)) return false;
    std::vector<float> heights;
    constexpr int columns = 400;
    for (int i = 0; i < columns; ++i) {
        const glm::vec3 top = glm::mix(subject.min, subject.max, glm::vec3(spread(i, 0), 1.01F, spread(i, 1)));
        if (const std::optional<Hit> hit = surveyor.tracer.first_drawn(top, {0, -1, 0}))
            heights.push_back(top.y - hit->distance);
    }
    // Much of it lies well under its top, which a car or a closed box does not.
    return heights.size() > columns * 45 / 100 && size.y > 0.01F * level_radius(subject) &&
           quantile(heights, 0.4) < subject.min.y + 0.5F * size.y;
}

std::vector<Viewpoint> views_of_object(const Surveyor& surveyor) {
    const float elevation = elevation_for(surveyor.shape.subject);
    const float front = bearing_of_front(surveyor);
    std::vector<Viewpoint> sides;
    for (const float degrees : {30.0F, -30.0F, 60.0F, -60.0F, 120.0F, -120.0F, 150.0F, -150.0F}) {
        Viewpoint& view = sides.emplace_back(framed(surveyor.shape, front + glm::radians(degrees), elevation));
        const float filled = model_share(judge(surveyor, view, 36));
        view.focusing.merit = (view.focusing.merit + 1e-3F) * std::sqrt(filled + 1e-4F) *
                              (std::abs(degrees) < 45   ? 1
                               : std::abs(degrees) < 90 ? 0.65F
                                                        : 0.4F);
    }
    std::ranges::stable_sort(sides, std::greater(), [](const Viewpoint& view) { return view.focusing.merit; });
    std::vector<Viewpoint> views{sides[0]};
    views[0].name = "On the stage";

    Viewpoint close = views[0];
    close.name = "Close";
    close.subject_width = 0;
    close.focusing.merit = 0;
    const glm::mat3 axes = close.camera.axes();
    const glm::vec3 arm = close.camera.position - close.camera.target;
    for (int i = 0; i < 15; ++i) {
        const int row = i / 5;
        const glm::vec2 offset = glm::vec2(i % 5 - 2, row - 1) * (0.45F * tan_half_fov * glm::length(arm));
        Viewpoint tried = close;
        tried.camera.target = views[0].camera.target + axes * glm::vec3(offset, 0);
        tried.camera.position = tried.camera.target + 0.55F * arm;
        const float filled = model_share(judge(surveyor, tried, 27));
        tried.focusing.merit *= std::min(filled, 0.4F);
        if (tried.focusing.merit > close.focusing.merit) close = tried;
    }
    if (close.focusing.merit > 0) views.push_back(close);

    const auto other = std::ranges::find_if(sides, [&](const Viewpoint& view) {
        return glm::dot(view.camera.axes()[2], axes[2]) < 0.3F && view.focusing.merit > 0.15F * sides[0].focusing.merit;
    });
    if (other != sides.end()) views.emplace_back(*other).name = "Another side";
    return views;
}

std::optional<Viewpoint> view_looking_in(const Surveyor& surveyor) {
    std::optional<Viewpoint> best;
    float most = 0.3F;
    for (int side = 0; side < 4; ++side) {
        Viewpoint view = framed(surveyor.shape, glm::radians(static_cast<float>(90 * side + 4)), 0);
        const Sight sight = surveyor.look(view, 27);
        // The far half of a closed model cannot be seen.
        const float middle = glm::distance(view.camera.position, view.camera.target);
        const float inner = sight.share([&](const Sight::Sample& sample) {
            return sample.kind == Sight::Kind::model && !sample.hit.back && sample.z > middle;
        }) / std::max(sight.share_of(Sight::Kind::model), 1e-6F) *
                            (side == 0 ? 1.2F : 1);
        if (inner <= most) continue;
        most = inner;
        judge(surveyor, view, 36);
        view.name = "Looking in";
        view.sees_its_lamp = std::ranges::any_of(surveyor.look(view, 108).samples, &Sight::Sample::glows);
        best = view;
    }
    return best;
}

std::vector<Viewpoint> views_across(const Surveyor& surveyor) {
    const Shape& shape = surveyor.shape;
    std::vector<glm::vec3> details;
    for (const SurfacePoint& point : shape.points) {
        if (shape.subject.contains(point.position)) details.push_back(point.position);
    }
    const glm::vec2 frame_heights = level_radius(shape.subject) * glm::vec2(0.3, 0.6) + 0.6F * shape.subject.size().y;
    return views_of_details(surveyor, details, {"Across", {13, 24}, frame_heights, model_share});
}

std::vector<Viewpoint> views_among_specks(const Surveyor& surveyor, const Viewpoint& wide) {
    const Shape& shape = surveyor.shape;
    std::vector<glm::vec3> walls;
    for (const SurfacePoint& point : shape.points) {
        if (stands_up(point.normal) && shape.subject.contains(point.position)) walls.push_back(point.position);
    }
    if (walls.size() <= shape.points.size() / 4 || standing_share(surveyor.look(wide, 54)) > 0.02F) return {};
    const float radius = level_radius(shape.subject);
    const float height = radius > 0 ? typical_height(walls, 0.03F * radius) : 0;
    if (!(height > 0 && height < 0.08F * radius)) return {};
    // One thing should be large enough to be the subject, and the more others show behind it, the better.
    const auto filled = [&](const Sight& sight) {
        float nearest = INFINITY;
        for (const Sight::Sample& sample : sight.samples) {
            if (is_standing(sample)) nearest = std::min(nearest, sample.z);
        }
        if (nearest < 4 * height) return 0.0F;  // another is in the way
        const float behind =
            sight.share([&](const Sight::Sample& sample) { return is_standing(sample) && sample.z > 2 * nearest; });
        return std::min(standing_share(sight), 0.06F) * (1 + 100 * behind);
    };
    return views_of_details(surveyor, walls, {"Close", {5, 14}, height * glm::vec2(2.8, 4), filled});
}

}  // namespace doflab

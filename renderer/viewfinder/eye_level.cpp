#include "viewfinder/eye_level.hpp"

#include "base/constants.hpp"
#include "base/quantile.hpp"

namespace doflab {
namespace {

constexpr glm::vec3 up(0, 1, 0);
constexpr float eye_height_m = 1.6F;

/// A level surface with room above it.
struct Floor {
    glm::vec3 point;
    float headroom = 0;  // to a ceiling, or to the model's top
    bool roofed = false;
};

/// Those in one vertical line, from the top down.
std::vector<Floor> floors_at(const Surveyor& surveyor, float x, float z) {
    const Bounds& body = surveyor.shape.body;
    const float margin = 1e-3F * body.radius();
    const glm::vec3 top(x, body.max.y + margin, z);
    std::vector<Floor> floors;
    float above = 0;
    for (int layer = 0; layer < 32; ++layer) {
        const std::optional<Hit> hit = surveyor.tracer.first(top, -up, above + 0.01F * margin);
        if (!hit) break;
        if (hit->drawn && hit->normal.y > 0.85F)
            floors.push_back({top - up * hit->distance, hit->distance - above, layer > 0});
        above = hit->distance;
    }
    return floors;
}

/// Floors with at least that headroom, evenly over an area.
std::vector<Floor> floors_within(const Surveyor& surveyor, const Bounds& area, int columns, float headroom) {
    std::vector<Floor> floors;
    for (int i = 0; i < columns; ++i) {
        for (const Floor& floor : floors_at(surveyor, glm::mix(area.min.x, area.max.x, spread(i, 0)),
                                            glm::mix(area.min.z, area.max.z, spread(i, 1)))) {
            if (floor.headroom >= headroom) floors.push_back(floor);
        }
    }
    return floors;
}

/// Of the rays from a point that go level or a little upwards, the shares that meet a surface, and its front.
struct Surroundings {
    float walled = 0;
    float fronts = 0;
    float nearest = INFINITY;
};

Surroundings look_round(const Tracer& tracer, glm::vec3 eye) {
    constexpr int rays = 24;
    Surroundings round;
    for (int i = 0; i < rays; ++i) {
        const std::optional<Hit> hit =
            tracer.first(eye, direction_of(2 * pi * (static_cast<float>(i) + 0.3F) / rays, 0.5F * spread(i, 0) - 0.1F));
        if (!hit) continue;
        round.walled += hit->drawn ? 1.0F / rays : 0;
        round.fronts += hit->back ? 0 : 1.0F / rays;
        round.nearest = std::min(round.nearest, hit->distance);
    }
    return round;
}

/// Whether more of the model's detail faces the given eyes from shelter than faces the open sky. This tells a room
/// from a hollow object, and from a cup.
bool is_made_for_inside(const Surveyor& surveyor, const std::vector<glm::vec3>& eyes) {
    const float gap = 1e-4F * surveyor.shape.body.radius();
    int balance = 0;
    for (int index = 0; index < std::ssize(surveyor.shape.points); index += 3) {
        const SurfacePoint& point = surveyor.shape.points[index];
        const glm::vec3 from = point.position + point.normal * gap;
        constexpr int rays = 8;
        int escaped = 0;
        bool seen = false;
        for (int i = index * rays; i < (index + 1) * rays; ++i) {
            // A unit sphere on the surface gives directions in proportion to their cosine.
            const glm::vec3 ray = point.normal + direction_of(2 * pi * spread(i, 0), std::asin(2 * spread(i, 2) - 1));
            escaped += surveyor.tracer.first(from, ray) ? 0 : 1;
            const glm::vec3 to_eye =
                eyes[static_cast<std::size_t>(spread(i, 3) * static_cast<float>(eyes.size())) % eyes.size()] - from;
            if (seen || glm::dot(to_eye, point.normal) <= 0) continue;
            const std::optional<Hit> between = surveyor.tracer.first(from, to_eye);
            seen = !between || between->distance > 1;
        }
        if (escaped > rays * 5 / 8) --balance;
        if (escaped < rays / 2 && seen) ++balance;
    }
    return balance > 0;
}

/// The metres per unit that give a room a likely height: the file's own, or those of a common unit.
double scale_for_headroom(float headroom) {
    if (headroom >= 1.4F && headroom <= 40) return 1;
    constexpr double likely_m = 3.2;
    const auto unlikeliness = [&](double scale) { return std::abs(std::log(headroom * scale / likely_m)); };
    const double inch = 0.0254;
    const double decimal = std::pow(10, std::clamp(std::round(std::log10(likely_m / headroom)), -9.0, 9.0));
    return unlikeliness(inch) < unlikeliness(decimal) ? inch : decimal;
}

/// Where and how to search.
struct Walk {
    std::vector<Floor> floors;  // a sample of where one can stand
    double scale = 1;
    float eye_height = eye_height_m;
    bool indoors = false;
    bool in_the_open = false;  // with no roof over the camera
};

/// A camera a step or two from one of the model's details, if one can stand there.
std::optional<Viewpoint> candidate(const Surveyor& surveyor, const Walk& walk, int index) {
    const std::vector<SurfacePoint>& points = surveyor.shape.points;
    const glm::vec3 detail =
        points[static_cast<std::size_t>(spread(index, 0) * static_cast<float>(points.size())) % points.size()].position;
    const float bearing = 2 * pi * spread(index, 1);
    const float distance = walk.eye_height * glm::mix(0.6F, 1.7F, spread(index, 2));
    const float height = walk.eye_height * glm::mix(0.72F, 1.0F, spread(index, 3));
    glm::vec3 eye = detail + direction_of(bearing, 0) * distance;

    // A table's top is level too, but few floors are as high as it.
    const auto is_main_level = [&](const Floor& floor) {
        const auto level_with = [&](const Floor& other) {
            return std::abs(other.point.y - floor.point.y) < 0.15F * height;
        };
        return std::ranges::count_if(walk.floors, level_with) * (walk.indoors ? 5 : 12) >= std::ssize(walk.floors);
    };
    const std::vector<Floor> floors = floors_at(surveyor, eye.x, eye.z);
    const auto floor = std::ranges::find_if(floors, [&](const Floor& f) {
        const float rise = detail.y - f.point.y;
        return rise > 0.15F * height && rise < 1.4F * height && (f.headroom > 1.1F * height || !walk.indoors) &&
               !(f.roofed && walk.in_the_open) && is_main_level(f);
    });
    if (floor == floors.end()) return std::nullopt;
    eye.y = floor->point.y + height;
    const Surroundings round = look_round(surveyor.tracer, eye);
    if (round.nearest < 0.15F * height || (walk.indoors && round.walled < 0.4F)) return std::nullopt;

    // The detail lies towards a side and low in the frame, which leaves room for what is behind it.
    const float pitch = std::clamp(std::atan2(detail.y - eye.y, distance) + 0.12F, -0.36F, -0.03F);
    const glm::vec3 forward = direction_of(bearing + pi + 0.6F * (spread(index, 4) - 0.5F), pitch);
    return Viewpoint{.camera = {.position = eye,
                                .target = eye + forward * distance,
                                .tan_half_fov = tan_half_fov_of(spread(index, 5) < 0.3F   ? 28
                                                                : spread(index, 5) < 0.8F ? 35
                                                                                          : 50)},
                     .scale = walk.scale};
}

/// Up to 1, for a view that tells where one is: its subject is a whole thing with room round it, and not a piece of
/// wall or of a pillar, and some ground shows.
float openness(const Sight& sight, float focus) {
    float near = 0;
    float near_at_rim = 0;
    float rim = 0;
    float ground = 0;
    float near_at_top = 0;
    for (std::size_t i = 0; i < sight.samples.size(); ++i) {
        const Sight::Sample& sample = sight.samples[i];
        const glm::vec2 uv = sight.uv(i);
        const bool at_rim = uv.y > 0.85F || (uv.y > 0.4F && std::abs(uv.x - 0.5F) > 0.42F);
        const bool is_near = sample.z < 1.35F * focus;
        near += is_near ? 1 : 0;
        rim += at_rim ? 1 : 0;
        near_at_rim += at_rim && is_near ? 1 : 0;
        near_at_top += is_near && i + sight.size.x >= sight.samples.size() ? 1 : 0;
        ground += !is_near && sample.hit.normal.y > 0.9F ? 1 : 0;
    }
    const auto count = static_cast<float>(sight.samples.size());
    return std::exp(-5 * std::max(near / count - 0.25F, 0.0F) - 3 * near_at_rim / rim -
                    8 * near_at_top / static_cast<float>(sight.size.x)) *
           (0.5F + 0.5F * glm::smoothstep(0.0F, 0.12F, ground / count));
}

void judge(const Surveyor& surveyor, const Walk& walk, Viewpoint& view, int rows) {
    const Sight sight = surveyor.look(view, rows);
    view.focusing = choose_focus(sight, wide_open_blur(view.camera) / static_cast<float>(walk.scale));
    std::vector<float> depths;
    for (const Sight::Sample& sample : sight.samples) {
        if (sample.kind == Sight::Kind::model) depths.push_back(sample.z);
    }
    if (depths.empty()) return;
    const float span = quantile(depths, 0.88) / quantile(depths, 0.07);
    const float deep = 0.02F + glm::smoothstep(2.2F, 3.4F, span) + 0.2F * std::log2(std::min(span, 16.0F));
    const float filled = sight.share_of(Sight::Kind::model);
    const float fronts = 1 - 0.7F * sight.share([](const Sight::Sample& sample) { return sample.hit.back; });
    const float arms_length = glm::smoothstep(0.2F, 0.7F, view.focusing.focus / walk.eye_height);
    view.focusing.merit *= deep * arms_length * fronts * fronts * (walk.indoors ? filled * filled * filled : filled) *
                           openness(sight, view.focusing.focus);
}

/// A sun that lights a good part of the view, and above all its subject; none if no sun can get in.
std::optional<glm::vec3> choose_sun(const Surveyor& surveyor, const Walk& walk, const Viewpoint& view) {
    const Sight sight = surveyor.look(view, 18);
    std::optional<glm::vec3> best;
    float most = 0.02F;
    for (int i = 0; i < 72; ++i) {
        const int ring = i / 12;
        const glm::vec3 to_sun = direction_of(glm::radians(static_cast<float>(i % 12 * 30 + ring % 2 * 15 + 7)),
                                              glm::radians(static_cast<float>(18 + ring * 12)));
        float light = 0;
        for (std::size_t j = 0; j < sight.samples.size(); ++j) {
            const Sight::Sample& sample = sight.samples[j];
            const float facing = glm::dot(sample.hit.normal, to_sun);
            if (sample.kind != Sight::Kind::model || facing <= 0) continue;
            // A high sun would light all of a courtyard's floor, and leave its walls black beside that.
            if (walk.indoors && walk.in_the_open && sample.hit.normal.y > 0.9F) continue;
            const glm::vec3 point = view.camera.position + view.camera.ray(sight.uv(j)) * (0.998F * sample.z);
            if (!surveyor.tracer.first(point, to_sun))
                light += std::sqrt(facing) * (sample.z < 1.2F * view.focusing.focus ? 2.0F : 1.0F);
        }
        // Too much of it leaves no shadows.
        const float share = light / static_cast<float>(sight.samples.size());
        const float merit = std::min(share, 0.9F - 0.5F * share);
        if (merit > most) {
            most = merit;
            best = to_sun;
        }
    }
    return best;
}

std::vector<Viewpoint> search(const Surveyor& surveyor, const Walk& walk, std::size_t most) {
    // Many get a glance, and the best of them a closer look.
    const std::size_t glances = walk.indoors ? 900 : 300;
    std::vector<Viewpoint> candidates;
    for (int index = 0; index < 12000 && candidates.size() < glances; ++index) {
        if (std::optional<Viewpoint> view = candidate(surveyor, walk, index))
            judge(surveyor, walk, candidates.emplace_back(std::move(*view)), 9);
    }
    std::ranges::stable_sort(candidates, std::greater(), [](const Viewpoint& view) { return view.focusing.merit; });
    candidates.resize(std::min(candidates.size(), glances / 9));
    for (Viewpoint& view : candidates) judge(surveyor, walk, view, 27);

    std::vector<Viewpoint> views = best_distinct(std::move(candidates), most);
    for (Viewpoint& view : views) {
        view.name = walk.indoors ? "Inside" : "From the ground";
        view.camera.target = view.camera.position - view.camera.axes()[2] * view.focusing.focus;
        view.to_sun = choose_sun(surveyor, walk, view);
    }
    return views;
}

}  // namespace

std::vector<Viewpoint> views_from_inside(const Surveyor& surveyor) {
    const Shape& shape = surveyor.shape;
    const glm::vec3 size = shape.body.size();
    const float least_headroom = 0.1F * std::min({size.x, size.y, size.z});
    if (shape.points.empty() || least_headroom <= 0) return {};

    constexpr int columns = 300;
    Walk walk{.indoors = true};
    std::vector<glm::vec3> eyes;
    std::vector<float> headrooms;
    float volume = 0;  // as a share of the bounds'
    float furnished = 0;
    for (const Floor& floor : floors_within(surveyor, shape.body, columns, least_headroom)) {
        const glm::vec3 eye = floor.point + up * (0.4F * floor.headroom);
        const Surroundings round = look_round(surveyor.tracer, eye);
        if (round.walled < (floor.roofed ? 0.45F : 0.6F)) continue;
        walk.floors.push_back(floor);
        eyes.push_back(eye);
        headrooms.push_back(floor.headroom);
        volume += floor.headroom / size.y / columns;
        if (floor.roofed && floor.headroom > 1.4F && round.fronts > 0.55F)
            furnished += floor.headroom / size.y / columns;
    }
    if (volume < 0.08F) return {};
    const float headroom = quantile(headrooms, 0.5);
    walk.scale = scale_for_headroom(headroom);
    const bool sky_dome = walk.scale < 1 && headroom > 10 * shape.subject.radius();
    // Thick walls have as much outside as inside, so roofed rooms of a likely height count whatever the balance.
    if (sky_dome || !((walk.scale == 1 && furnished > 0.25F) || is_made_for_inside(surveyor, eyes))) return {};
    walk.eye_height = std::min(eye_height_m / static_cast<float>(walk.scale), 0.65F * headroom);
    std::erase_if(walk.floors, [&](const Floor& floor) { return floor.headroom < walk.eye_height; });
    // A courtyard is its building's best room, and the only one that daylight gets far into.
    Walk courtyard = walk;
    courtyard.in_the_open = true;
    std::erase_if(courtyard.floors,
                  [&](const Floor& floor) { return floor.roofed || floor.headroom < 4 * walk.eye_height; });
    if (courtyard.floors.size() * 20 > walk.floors.size()) {
        if (std::vector<Viewpoint> views = search(surveyor, courtyard, 4); !views.empty()) return views;
    }
    return search(surveyor, walk, 4);
}

std::vector<Viewpoint> views_from_the_ground(const Surveyor& surveyor) {
    const glm::vec3 size = surveyor.shape.subject.size();
    if (std::min(size.x, size.z) < 10 || size.y < 2 || size.y > 300) return {};
    Walk walk{.floors = floors_within(surveyor, surveyor.shape.subject, 300, 0), .in_the_open = true};
    std::erase_if(walk.floors, [](const Floor& floor) { return floor.roofed; });
    std::vector<Viewpoint> views = search(surveyor, walk, 2);
    // Open country has nothing within a few steps that is worth offering.
    std::erase_if(views, [](const Viewpoint& view) { return view.focusing.merit < 0.4F; });
    return views;
}

}  // namespace doflab

#include "viewfinder/survey.hpp"

#include <map>

#include "viewfinder/eye_level.hpp"
#include "viewfinder/from_outside.hpp"

namespace doflab {
namespace {

/// Whether nearly all of the sight is one plain plane.
bool is_wall(const Sight& sight, const Camera& camera) {
    const std::size_t middle = sight.samples.size() / 2 + sight.size.x / 2;
    const Sight::Sample& base = sight.samples[middle];
    if (base.kind != Sight::Kind::model) return false;
    const float offset = glm::dot(camera.ray(sight.uv(middle)) * base.z, base.hit.normal);
    std::size_t on_plane = 0;
    for (std::size_t i = 0; i < sight.samples.size(); ++i) {
        const float own = glm::dot(camera.ray(sight.uv(i)) * sight.samples[i].z, base.hit.normal);
        on_plane += std::abs(own - offset) < 0.02F * std::abs(offset) ? 1 : 0;
    }
    const bool head_on = std::abs(glm::dot(camera.axes()[2], base.hit.normal)) > 0.6F;
    return head_on && on_plane > sight.samples.size() * 97 / 100;
}

/// Whether any of the model's points lie in the frame: they may be glass, or too small for a ray to meet.
bool has_points_in_view(const Shape& shape, const Camera& camera) {
    const glm::mat3 axes = camera.axes();
    return std::ranges::any_of(shape.points, [&](const SurfacePoint& point) {
        const glm::vec3 seen = (point.position - camera.position) * axes;
        return glm::all(glm::lessThan(glm::abs(glm::vec2(seen)), -seen.z * camera.half_extent()));
    });
}

/// Sets the focus, and returns what is wrong with the view, if anything.
std::string judge(const Surveyor& surveyor, Viewpoint& view) {
    const Sight sight = surveyor.look(view, 36);
    view.focusing = choose_focus(sight);
    if (view.focusing.focus == 0) {
        view.focusing.focus = glm::distance(view.camera.position, view.camera.target);
        if (!has_points_in_view(surveyor.shape, view.camera)) return "sees nothing of the model";
    }
    const glm::vec3 size = surveyor.shape.body.size();
    const bool flat_model = std::min({size.x, size.y, size.z}) < 1e-3F * surveyor.shape.body.radius();
    return !flat_model && is_wall(sight, view.camera) ? "sees only a wall" : "";
}

std::vector<Viewpoint> found_views(const Surveyor& surveyor, Progress& progress) {
    std::vector<Viewpoint> views = views_from_inside(surveyor);
    if (!views.empty()) {
        // A box such as Cornell's has no room to stand back in.
        const glm::vec3 size = surveyor.shape.body.size();
        const bool cramped = views[0].focusing.merit < 0.3F && size.y > 0.55F * std::max(size.x, size.z);
        if (const std::optional<Viewpoint> in = view_looking_in(surveyor))
            views.insert(cramped ? views.begin() : views.end(), *in);
        return views;
    }
    progress.report(progress.fraction());
    views = views_of_object(surveyor);
    if (!is_diorama(surveyor)) return views;

    std::vector<Viewpoint> within = views_across(surveyor);
    for (const Viewpoint& view : views_from_the_ground(surveyor)) within.push_back(view);
    if (within.empty()) return views;
    // A town on a vast ground has no place for a stage. A small, tall scene is best seen whole at first.
    views.resize(surveyor.shape.has_surroundings() ? 0 : 1);
    const glm::vec3 size = surveyor.shape.subject.size();
    views.insert(size.y > 0.4F * std::min(size.x, size.z) ? views.end() : views.begin(), within.begin(), within.end());
    return views;
}

/// The share of the frame that a real lens blurs plainly. An empty background does not count, since it shows no blur.
float blurred_share(const Surveyor& surveyor, const Viewpoint& view, double scale) {
    constexpr float plain_blur = 0.006F;  // a radius, in frame heights
    const float focus = view.focusing.focus;
    const float blur = std::min(view.focusing.blur, wide_open_blur(view.camera) / (focus * static_cast<float>(scale)));
    return surveyor.look(view, 27).share([&](const Sight::Sample& sample) {
        return sample.kind != Sight::Kind::nothing && std::abs(1 - focus / sample.z) * blur > plain_blur;
    });
}

/// The first that shows depth of field; or else the first that does as a miniature, which it then becomes.
Viewpoint& best_of(const Surveyor& surveyor, std::vector<Viewpoint>& views) {
    constexpr float enough = 0.25F;
    const auto shows_blur = [&](const Viewpoint& view) { return blurred_share(surveyor, view, view.scale) >= enough; };
    const auto as_it_is = std::ranges::find_if(views, shows_blur);
    if (as_it_is != views.end() && !as_it_is->stage) return *as_it_is;
    for (auto view = views.begin(); view != as_it_is; ++view) {
        // Its author's view from within a cave is worth more than the cave's outside on a stage.
        if (view->file_camera == 0 && as_it_is != views.end()) continue;
        const double scale = scale_for_lens(*view, 1);
        if (blurred_share(surveyor, *view, scale) < enough) continue;
        view->miniature_scale = scale;
        return *view;
    }
    return as_it_is != views.end() ? *as_it_is : views[0];
}

void number_namesakes(std::vector<Viewpoint>& views) {
    std::map<std::string, int> count;
    for (Viewpoint& view : views) {
        if (const int number = ++count[view.name]; number > 1) view.name += fmt::format(" {}", number);
    }
}

}  // namespace

Camera camera_of(const SceneCamera& own, const glm::mat3& placement, const Bounds& subject) {
    const glm::vec3 forward = glm::normalize(placement * own.forward);
    Camera camera{.position = placement * own.position,
                  .tan_half_fov = std::clamp(std::tan(own.vertical_fov_rad / 2), 0.003F, 10.0F)};
    if (own.orthographic_half_height) {
        camera.tan_half_fov = tan_half_fov_of(85);
        const float half_height = *own.orthographic_half_height * glm::length(placement[0]);
        camera.position +=
            forward * (glm::dot(subject.center() - camera.position, forward) - half_height / camera.tan_half_fov);
    }
    camera.target = camera.position +
                    forward * std::max(glm::dot(subject.center() - camera.position, forward), 0.2F * subject.radius());
    const glm::vec3 own_up = placement * own.up * camera.axes();
    camera.roll_rad = std::atan2(-own_up.x, own_up.y);
    return camera;
}

std::vector<Viewpoint> survey(const Scene& scene, const Bounds& body, const glm::mat3& turn, const Viewpoint& whole,
                              Progress& progress) {
    const Shape shape = measure_shape(scene, body, turn);
    const Tracer tracer(parts_of(scene, glm::mat4(turn)), progress);
    const Surveyor surveyor{tracer, shape};

    std::vector<Viewpoint> views;
    std::vector<Viewpoint> passed_over;
    std::string first_fault;
    for (const SceneCamera& own : scene.cameras) {
        progress.report(progress.fraction());
        Viewpoint view{.name = own.name,
                       .camera = camera_of(own, turn, shape.subject),
                       .file_camera = static_cast<int>(&own - scene.cameras.data()) + 1,
                       .notice = own.orthographic_half_height ? orthographic_notice : ""};
        const std::string fault = judge(surveyor, view);
        // Its author chose the place and the lens, so the units are doubted only if next to nothing would blur.
        constexpr float visible_blur = 0.0015F;
        view.scale = scale_for_lens(view, visible_blur / view.focusing.blur);
        view.camera.target = view.camera.position + glm::normalize(turn * own.forward) * view.focusing.focus;
        if (!fault.empty()) view.notice = fmt::format("the file's camera {} {}", own.name, fault);
        if (view.file_camera == 1 && !fault.empty()) first_fault = view.notice + ", so it is passed over";
        (fault.empty() ? views : passed_over).push_back(view);
    }
    const std::vector<Viewpoint> found = found_views(surveyor, progress);
    for (const Viewpoint& view : views_among_specks(surveyor, found.at(0))) views.push_back(view);
    views.insert(views.end(), found.begin(), found.end());
    Viewpoint& best = best_of(surveyor, views);
    best.is_best = true;
    if (!first_fault.empty()) {
        best.notice = views[0].notice = first_fault;  // files of format 2 open on the first view
    } else if (views[0].file_camera > 0 && !views[0].is_best) {
        best.notice = fmt::format("the file's camera {} shows little blur, so it is passed over; it is camera.view 1",
                                  views[0].name);
    }

    Viewpoint& outside = views.emplace_back(whole);
    judge(surveyor, outside);
    outside.scale = scale_for_lens(outside, 0.7F);
    views.insert(views.end(), passed_over.begin(), passed_over.end());
    number_namesakes(views);
    return views;
}

}  // namespace doflab

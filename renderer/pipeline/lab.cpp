#include "pipeline/lab.hpp"

#include <algorithm>
#include <thread>

#include "base/names.hpp"
#include "view/lens_settings.hpp"
#include "view/offered_views.hpp"

namespace doflab {
namespace {

/// Those of a pane's settings that give it a camera of its own.
Settings own_camera(const Pane& pane, const View& view) {
    if (!pane.settings.contains(key::lens::focal_length)) return {};
    const bool keeps_size = pane.settings.get_or(key::lens::keep_size, view.settings.get(key::lens::keep_size));
    Settings framing = pane.settings;
    std::erase_if(framing, [&](const auto& entry) {
        return entry.first != key::lens::focal_length && entry.first != key::lens::keep_size &&
               (entry.first != key::lens::focus || !keeps_size);
    });
    return framing;
}

/// All that makes a pane's frame another than the view's.
Settings framing_of(const Catalog& catalog, const Pane& pane, const View& view) {
    Settings framing = own_camera(pane, view);
    for (const std::string& id : split(tidy_technique(pane.technique), '+')) {
        const auto technique = catalog.find(id);
        if (view.setup.temporal && technique && technique->manifest.aliased)
            framing.set(key::scene::antialiasing, "off");
    }
    return framing;
}

}  // namespace

Lab::Lab(const Catalog& catalog, std::shared_ptr<const Input> input, const Settings& settings,
         std::shared_ptr<LightJobs> light_jobs)
    : catalog_(catalog),
      scene_{std::move(input)},
      light_jobs_(light_jobs ? std::move(light_jobs) : std::make_shared<LightJobs>()) {
    if (scene_.input->scene) {
        scene_.renderer = std::make_unique<SceneRenderer>(scene_.input->scene);
        light_.emplace(*scene_.renderer, light_jobs_);
    }
    configure(settings);
}

View Lab::resolved(const Settings& settings) {
    if (const Settings request = view_request(settings); !suggestion_ || suggestion_->request != request) {
        Progress unwatched;
        if (uses_offered_view(*input(), request)) set_input(with_offered_views(input(), request, unwatched));
        suggestion_ = suggest_view(*input(), request);
    }
    return resolve_view(*input(), *suggestion_, settings);
}

void Lab::configure(const Settings& settings, double reduction) {
    View view = resolved(settings);
    if (light_) light_->meter(*input(), view);
    resolved_ = std::move(view);
    settings_ = settings;
    reduction_ = reduction;
    show_view();
}

void Lab::set_samples(double samples) {
    for (Settings* settings : {&settings_, &resolved_.settings}) settings->set(key::reference::samples, samples);
    show_view();
}

void Lab::show_view() {
    view_ = full_size_view_ = light_ ? light_->applied_to(resolved_, *input(), settings_) : resolved_;
    glm::ivec2& size = view_.setup.camera.size_px;
    size = glm::max(glm::ivec2(glm::round(glm::dvec2(size) / reduction_)), 1);
    main_shot_ = &shot_with({});
}

const Lab::CachedShot* Lab::find_shot(const Settings& framing, bool is_preview) const {
    const auto found = std::ranges::find_if(
        shots_, [&](const CachedShot& one) { return one.framing == framing && one.is_preview == is_preview; });
    return found == shots_.end() ? nullptr : &*found;
}

Shot& Lab::shot_with(const Settings& framing) {
    const bool is_preview = reduction_ > 1;
    const CachedShot* wanted = find_shot(framing, is_preview);
    if (wanted == nullptr) {
        // Pipelines point into shots, so none is destroyed: the one that has been idle longest gets the new camera.
        std::vector<CachedShot*> framed;
        for (CachedShot& one : shots_) {
            if (!one.framing.empty() && one.is_preview == is_preview) framed.push_back(&one);
        }
        if (framing.empty() || framed.size() <= max_panes)
            framed.push_back(&shots_.emplace_back(CachedShot{{}, is_preview, Shot(scene_)}));
        framed.back()->framing = framing;
        wanted = framed.back();
    }
    shots_.splice(shots_.begin(), shots_,
                  std::ranges::find_if(shots_, [&](const CachedShot& one) { return &one == wanted; }));

    View view = view_;
    view.setup.camera = pane_view(view_, {.settings = framing}).setup.camera;
    if (framing.contains(key::scene::antialiasing)) view.setup.temporal = false;
    if (const CachedShot* full = is_preview ? find_shot(framing, false) : nullptr)
        view.setup.depths = full->shot.view().setup.depths;
    shots_.front().shot.set_view(std::move(view));
    return shots_.front().shot;
}

Shot& Lab::shot_for(const Pane& pane) {
    const Settings framing = framing_of(catalog_, pane, view_);
    return framing.empty() ? shot() : shot_with(framing);
}

View Lab::view_of(const Pane& pane) const {
    const CachedShot* own = find_shot(framing_of(catalog_, pane, view_), reduction_ > 1);
    View view = pane_view(view_, pane);
    if (own != nullptr) view.setup.temporal = own->shot.view().setup.temporal;
    view.setup.depths = (own != nullptr ? own->shot : shot()).view().setup.depths;
    return view;
}

Task Lab::settle() {
    co_yield wait_for_light();
    for (float drawn = 0; !shot().settled(); ++drawn) {
        shot().advance();
        co_yield drawn / Antialiaser::settled_samples;
    }
}

void Lab::advance_running() {
    std::vector<Settings> framings;
    for (const CachedShot& one : shots_) framings.push_back(one.framing);
    for (const Settings& framing : framings) shot_with(framing).advance_running();
}

bool Lab::take_light() {
    if (!light_ || is_lit()) return false;
    const bool changed = light_->advance(*input(), view_);
    scene_.renderer->set_look(view_.look);
    if (!changed) return false;
    show_view();
    if (!view_.traces_light) light_jobs_->clear();
    ++light_version_;
    return true;
}

Task Lab::wait_for_light() {
    if (!is_lit()) co_yield "Tracing the light";
    while (!is_lit()) {
        if (!take_light()) std::this_thread::sleep_for(std::chrono::milliseconds(5));
        co_yield light_fraction();
    }
}

void Lab::need_geometry(std::string_view for_what) const {
    if (!scene_.renderer) fail("{} needs a scene's geometry, and {} is a picture with depth", for_what, input()->name);
}

void Lab::draw_scene(SceneTargets& targets, FrameExtras extras, std::optional<double> pose_s) {
    Camera camera = view_.setup.camera;
    if (pose_s) camera.pose_s = pose_s;
    if (scene_.renderer) scene_.renderer->draw(camera, {}, targets, {.extras = extras});
}

}  // namespace doflab

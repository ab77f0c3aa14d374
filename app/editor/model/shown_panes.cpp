#include "editor/model/shown_panes.hpp"

#include "base/limits.hpp"
#include "base/stopwatch.hpp"
#include "gl/context.hpp"
#include "pipeline/panes.hpp"
#include "view/lens_settings.hpp"

namespace doflab::editor {
namespace {

// The time for panes that leaves the window more than ten frames a second.
constexpr double gesture_budget_ms = 50;

/// Parameters that are set in pixels shrink with a preview's frame.
Pane for_preview(Pane pane, const Schema& schema, double reduction) {
    for (auto& [key, value] : pane.settings) {
        const Declaration* declaration = schema.find(key);
        if (declaration != nullptr && declaration->type == ValueType::number &&
            (declaration->unit == "px" || declaration->unit == "texels")) {
            value = std::max(std::get<double>(value) / reduction, declaration->limits.low);
        }
    }
    return pane;
}

RunRequest request_for(const Settings& settings, bool selected, const Path& inspected_file) {
    RunRequest request{.viewed_outputs = selected && settings.get(key::view::panel) == "passes"};
    if (selected) request.inspected_file = inspected_file;
    if (selected && settings.get(key::view::probe))
        request.probe_uv = glm::vec2(settings.get(key::view::probe_x), 1 - settings.get(key::view::probe_y));
    return request;
}

}  // namespace

bool has_own_size(const Settings& settings) {
    return settings.contains(key::frame::width) || settings.contains(key::frame::height) ||
           settings.contains(key::input::color);
}

Settings frame_settings(Settings settings) {
    for (const char* group : {"view", "display", "region"}) settings.take_group(group);
    return settings;
}

ShownPanes::ShownPanes(const Catalog& catalog, std::shared_ptr<const Input> input, const Settings& settings)
    : lab_(catalog, std::move(input), settings),
      view_(lab_.full_size_view()),
      reduction_(gl::is_software_renderer() ? 3 : 1) {}

View ShownPanes::view_of(const Pane& pane) const {
    try {
        return pane_view(view_, pane);
    } catch (const Error&) {
        return view_;  // the pane shows the cause
    }
}

void ShownPanes::update(const Document& document, bool gesture, const ViewportWishes& wishes) {
    minified_ = wishes.minified;
    Settings settings = document.settings;
    if (wishes.pane_px && !has_own_size(settings)) {
        const glm::dvec2 size = glm::clamp(*wishes.pane_px, 1, limits::frame_side_px);
        settings = settings.with({{key::frame::width, size.x}, {key::frame::height, size.y}});
    }
    const bool changed = settings != shown_.settings || document.panes != shown_.panes ||
                         generation_ != lab_.catalog().generation() || light_version_ != lab_.light_version();
    const bool frame_changed = frame_settings(settings) != frame_settings(shown_.settings);
    const bool panes_changed = document.panes != shown_.panes;
    const bool starts_preview = frame_changed || (panes_changed && full_size_ms_ > gesture_budget_ms);
    const bool preview = gesture && reduction_ > 1 && (previewing_ || starts_preview);
    if (changed) {
        const View next = lab_.resolved(settings);
        for (const Pane& pane : document.panes) pane_view(next, pane);  // a bad mask or design is refused here
    }
    if (changed || preview != previewing_) {
        lab_.configure(settings, preview ? reduction_ : 1);
        view_ = lab_.full_size_view();
        panes_stale_ = true;
    }
    previewing_ = preview;
    if (std::exchange(in_gesture_, gesture) && !gesture) panes_stale_ = true;
    generation_ = lab_.catalog().generation();
    light_version_ = lab_.light_version();

    const bool jitter = view_.settings.get(key::view::jitter) && !panes_stale_ && settled();
    const std::vector<std::size_t> visible = visible_panes(document.settings);
    const Stopwatch clock;
    for (std::size_t index = 0; index < max_panes; ++index) {
        PaneState& state = panes_.at(index);
        if (std::ranges::count(visible, index) == 0) {
            state = {};
        } else if (panes_stale_ || (state.error.empty() && (jitter || state.pipelines[0].own_draws() != nullptr))) {
            update_pane(state, document.panes[index],
                        request_for(view_.settings, index == selected_pane(document.settings), inspected_file_),
                        jitter);
        }
    }
    if (const std::optional<Pane> reference = std::exchange(wanted_reference_, std::nullopt)) {
        update_pane(reference_, *reference, {}, false);
    } else {
        reference_ = {};
    }
    if (std::exchange(panes_stale_, false)) {
        gl::finish();
        if (!previewing_ && panes_changed) full_size_ms_ = clock.elapsed_ms();
        if (gesture && (frame_changed || (previewing_ && panes_changed))) adapt_preview(clock.elapsed_ms());
    }
    view_.setup.depths = lab_.shot().view().setup.depths;
    shown_ = {settings, document.panes};
}

void ShownPanes::update_pane(PaneState& state, Pane pane, const RunRequest& request, bool jitter) {
    Pipeline& pipeline = state.pipelines.at(previewing_ ? 1 : 0);
    if (std::exchange(state.technique, pane.technique) != pane.technique) state.displayed = {};
    state.error.clear();
    state.lacks_buffer = false;
    try {
        const auto run = [&] {
            pipeline.update(lab_, for_preview(pane, lab_.catalog().schema(), previewing_ ? reduction_ : 1), request);
        };
        jitter ? pipeline.jitter(lab_) : run();
        try {
            pipeline.shown();
        } catch (const UsageError&) {
            state.lacks_buffer = true;
            pane.buffer.clear();
            run();
        }
        lab_.display().update(
            state.displayed, pipeline.shown(), pane_view(lab_.view(), pane),
            {.depth = &pipeline.frame().depth, .mips = minified_ && !previewing_, .marks_non_finite = true});
        // Finding them reads the picture back, which is too slow for every frame of a drag.
        const std::uint64_t version = pipeline.shown().source.buffer.version;
        if (!in_gesture_ && !jitter && (std::exchange(state.warned_of, version) != version || panes_stale_))
            state.warnings = pipeline.warnings(lab_);
    } catch (const Error& error) {
        state.error = error.what();
    }
}

/// Time goes with the pixel count. Small errors are let be, since each new size remakes every buffer.
void ShownPanes::adapt_preview(double elapsed_ms) {
    if (elapsed_ms > 1.15 * gesture_budget_ms)
        reduction_ = std::min(reduction_ * 1.25, std::max(1.0, view_.setup.camera.size_px.y / 140.0));
    if (elapsed_ms < 0.5 * gesture_budget_ms) reduction_ = std::max(reduction_ / 1.25, 1.0);
}

bool ShownPanes::refine(const Document& document) {
    if (previewing_) return false;
    if (lab_.take_light()) return panes_stale_ = true;
    if (!lab_.shot().settled()) {
        lab_.shot().advance();
        // A software renderer would spend longer on the panes than on settling, so they wait for the last sample.
        panes_stale_ = lab_.shot().settled() || !gl::is_software_renderer();
        return true;
    }
    if (panes_stale_ || !lab_.is_lit() || view_.settings.get(key::view::jitter)) return false;
    for (const std::size_t index : visible_panes(document.settings)) {
        Pipeline& pipeline = panes_.at(index).pipelines[0];
        if (!panes_.at(index).error.empty() || !pipeline.is_rough(lab_)) continue;
        try {
            pipeline.refine(lab_);
            panes_stale_ = !pipeline.is_rough(lab_);
        } catch (const Error& error) {
            panes_.at(index).error = error.what();
        }
        return true;
    }
    return false;
}

const Pipeline* ShownPanes::pipeline(std::size_t index) const {
    const PaneState& state = panes_.at(index);
    const Pipeline& pipeline = state.pipelines.at(previewing_ ? 1 : 0);
    return state.error.empty() && !pipeline.result().buffers.empty() ? &pipeline : nullptr;
}

const ShownPanes::PaneState& ShownPanes::reference(const Pane& reference) {
    wanted_reference_ = reference;
    return reference_;
}

std::string ShownPanes::progress(const Pane& pane) {
    const Plan plan = plan_of(lab_.catalog(), lab_.shot().view(), pane);
    if (!plan.drawing) return "";
    const int drawn = lab_.shot_for(pane).drawn(plan) / plan.rounds;
    const char* what = plan.draws_pinholes() ? "samples" : "views";
    return drawn >= plan.draws ? fmt::format("{} {}", drawn, what)
                               : fmt::format("{} of {} {}", drawn, plan.draws, what);
}

}  // namespace doflab::editor

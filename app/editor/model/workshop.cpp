#include "editor/model/workshop.hpp"

#include "base/names.hpp"
#include "editor/model/exercises.hpp"
#include "gl/context.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"

namespace doflab::editor {
namespace {

bool has_debug_buffer(const std::shared_ptr<LoadedTechnique>& technique) {
    return technique && std::ranges::any_of(technique->manifest.passes,
                                            [](const Pass& pass) { return pass.writes.back().is_debug; });
}

}  // namespace

Workshop::Workshop(Editor& editor, const Path& state_folder)
    : drafts(state_folder / "drafts"),
      watchdog(state_folder / "running"),
      own_folder(platform::user_data_folder()),
      deleted_folder(state_folder / "deleted"),
      editor_(editor) {
    editor.catalog.list_broken_folders();
    if (!editor.catalog.notices().empty()) editor.notify(join(editor.catalog.notices(), "\n"));
    for (const auto& technique : editor.catalog.techniques()) {
        if (!watchdog.blamed().contains(technique->manifest.folder) || technique->is_stand_in) continue;
        technique->refusal = fmt::format(
            "doflab hung or crashed while {} was running, so that is paused. Change its code, or press Ctrl+Enter "
            "there to run it as it is.",
            technique->manifest.id);
        editor.notify(technique->refusal);
    }
    // What was being typed is tried at once, unless it may be what ended the last run.
    is_typing_ = drafts.take_typing() && watchdog.blamed().empty();
}

void Workshop::keep_safe() {
    drafts.keep_safe();
    for (; !ticks_to_write.empty(); ticks_to_write.erase(ticks_to_write.begin()))
        write_file(*ticks_to_write.begin(), "");
}

bool Workshop::follow_typing() {
    if (drafts.take_typing()) {
        editor_.keep_safe();
        is_typing_ = true;
        since_typed_.restart();
        if (practice) practice->stop();
    }
    if (is_typing_ && (is_impatient_ || since_typed_.elapsed_ms() >= pause_ms)) run_now();
    if (!practice) return is_typing_;
    const bool was_checking = practice->is_checking();
    for (const Stopwatch clock; practice->step() && clock.elapsed_ms() < 30;) {
    }
    if (was_checking && !practice->is_checking() && practice->passed()) note_passed(editor_, practice->exercise.id);
    practice->update_pictures();
    return is_typing_ || was_checking;
}

void Workshop::check_answer() {
    Draft& draft = drafts.open(practice->answer_file, practice->exercise.starter);
    watchdog.forgive(practice->answer_file);
    practice->check(draft.text.text());
    drafts.save(draft);
}

void Workshop::run_now() {
    is_typing_ = is_impatient_ = false;
    if (practice) {
        check_answer();
        return begin_risk();
    }
    const std::string id = split(editor_.pane().technique, '+').back();
    const bool had_debug = has_debug_buffer(editor_.catalog.find(id));
    if (const auto technique = editor_.catalog.find(id);
        technique && !technique->is_stand_in && !std::exchange(technique->refusal, "").empty() && editor_.bench)
        editor_.bench->redo_panes();
    for (auto& [file, draft] : drafts.all()) {
        // A calibration is read from its file alone.
        if (extension_of(file) == ".toml" && file.filename() != manifest_name) drafts.save(draft);
    }
    editor_.catalog.set_unsaved(drafts.edited_texts());
    begin_risk();
    reload();
    if (!had_debug && has_debug_buffer(editor_.catalog.find(id))) editor_.pane().buffer = "debug";
    // A file that does not load stays a draft, so that the technique is whole for every other use.
    for (auto& [file, draft] : drafts.all()) {
        const auto is_home = [&path = file](const auto& technique) {
            return is_inside(path, technique->manifest.folder);
        };
        const auto home = std::ranges::find_if(editor_.catalog.techniques(), is_home);
        if (home != editor_.catalog.techniques().end() &&
            !editor_.catalog.problems().contains((*home)->manifest.folder))
            drafts.save(draft);
    }
}

bool Workshop::reload() {
    const bool outside = drafts.take_outside_changes();
    const bool changed = editor_.catalog.reload_changed();
    for (const auto& technique : editor_.catalog.techniques()) {
        if (technique->refusal.empty()) watchdog.forgive(technique->manifest.folder);
    }
    if (changed) editor_.techniques_changed();
    return changed || outside;
}

void Workshop::begin_risk() {
    std::vector<Path> suspects;
    if (practice) {
        if (!watchdog.blamed().contains(practice->answer_file)) suspects.push_back(practice->answer_file);
        return watchdog.note_running(suspects);
    }
    const bool runs_all = editor_.settings().get_or(key::view::panel, "") == "scores";
    const auto is_shown = [&](const std::string& id) {
        return std::ranges::any_of(visible_panes(editor_.settings()), [&](std::size_t index) {
            return std::ranges::count(split(editor_.session.document.panes[index].technique, '+'), id) > 0;
        });
    };
    for (const auto& technique : editor_.catalog.techniques()) {
        if (!technique->is_bundled && (runs_all || is_shown(technique->manifest.id)))
            suspects.push_back(technique->manifest.folder);
    }
    watchdog.note_running(suspects);
}

void Workshop::end_risk() {
    // A GPU runs behind the program, and has not got through a shader until it has been waited for.
    if (watchdog.is_watching()) {
        gl::finish();
        gl::check("running your shader");
    }
    watchdog.note_running({});
}

void Workshop::forget_pictures() {
    faults = std::make_unique<FaultFinder>();
    if (practice) practice->forget_pictures();
}

}  // namespace doflab::editor

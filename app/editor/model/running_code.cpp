#include "editor/model/running_code.hpp"

#include "base/names.hpp"
#include "editor/model/exercises.hpp"
#include "gl/context.hpp"
#include "pipeline/panes.hpp"

namespace doflab::editor {
namespace {

bool has_debug_buffer(const std::shared_ptr<LoadedTechnique>& technique) {
    return technique && std::ranges::any_of(technique->manifest.passes,
                                            [](const Pass& pass) { return pass.writes.back().is_debug; });
}

void check_answer(Editor& editor) {
    Draft& draft = editor.code.drafts.open(editor.exercise->answer_file, editor.exercise->definition.starter);
    editor.code.watchdog.forgive(editor.exercise->answer_file);
    editor.exercise->check(draft.text.text());
    editor.code.drafts.save(draft);
}

}  // namespace

void pause_blamed_techniques(Editor& editor) {
    for (const auto& technique : editor.catalog.techniques()) {
        if (!editor.code.watchdog.blamed().contains(technique->manifest.folder) || technique->is_stand_in) continue;
        technique->refusal = fmt::format(
            "doflab hung or crashed while {} was running, so that is paused. Change its code, or press Ctrl+Enter "
            "there to run it as it is.",
            technique->manifest.id);
        editor.notify(technique->refusal);
    }
}

bool follow_typing(Editor& editor) {
    if (editor.code.drafts.take_typing()) {
        editor.keep_safe();
        editor.code.waits_to_run = true;
        editor.code.since_typed.restart();
        if (editor.exercise) editor.exercise->stop();
    }
    if (editor.code.waits_to_run &&
        (editor.code.is_impatient || editor.code.since_typed.elapsed_ms() >= UserCode::pause_ms))
        run_typed_code(editor);
    if (!editor.exercise) return editor.code.waits_to_run;
    const bool was_checking = editor.exercise->is_checking();
    for (const Stopwatch clock; editor.exercise->step() && clock.elapsed_ms() < 30;) {
    }
    if (was_checking && !editor.exercise->is_checking() && editor.exercise->passed()) note_passed(editor);
    editor.exercise->update_pictures(editor.inspector);
    return editor.code.waits_to_run || was_checking;
}

void run_typed_code(Editor& editor) {
    editor.code.waits_to_run = editor.code.is_impatient = false;
    if (editor.exercise) {
        check_answer(editor);
        return begin_risk(editor);
    }
    const std::string id = editor.stage();
    const bool had_debug = has_debug_buffer(editor.catalog.find(id));
    if (const auto technique = editor.catalog.find(id);
        technique && !technique->is_stand_in && !std::exchange(technique->refusal, "").empty() && editor.can_show())
        editor.shown().redo_panes();
    for (auto& [file, draft] : editor.code.drafts.all()) {
        // A calibration is read from its file alone.
        if (extension_of(file) == ".toml" && file.filename() != manifest_name) editor.code.drafts.save(draft);
    }
    editor.catalog.set_unsaved(editor.code.drafts.edited_texts());
    begin_risk(editor);
    reload_code(editor);
    if (!had_debug && has_debug_buffer(editor.catalog.find(id))) editor.pane().buffer = "debug";
    // A file that does not load stays a draft, so that the technique is whole for every other use.
    for (auto& [file, draft] : editor.code.drafts.all()) {
        const auto is_home = [&path = file](const auto& technique) {
            return is_inside(path, technique->manifest.folder);
        };
        const auto home = std::ranges::find_if(editor.catalog.techniques(), is_home);
        if (home != editor.catalog.techniques().end() && !editor.catalog.problems().contains((*home)->manifest.folder))
            editor.code.drafts.save(draft);
    }
}

bool reload_code(Editor& editor) {
    const bool outside = editor.code.drafts.take_outside_changes();
    const bool changed = editor.catalog.reload_changed();
    for (const auto& technique : editor.catalog.techniques()) {
        if (technique->refusal.empty()) editor.code.watchdog.forgive(technique->manifest.folder);
    }
    if (changed) editor.techniques_changed();
    return changed || outside;
}

void begin_risk(Editor& editor) {
    std::vector<Path> suspects;
    if (editor.exercise) {
        if (!editor.code.watchdog.blamed().contains(editor.exercise->answer_file))
            suspects.push_back(editor.exercise->answer_file);
        return editor.code.watchdog.note_running(suspects);
    }
    const bool runs_all = editor.settings().get_or(key::view::panel, "") == "scores";
    const auto is_shown = [&](const std::string& id) {
        return std::ranges::any_of(visible_panes(editor.settings()), [&](std::size_t index) {
            return std::ranges::count(split(editor.session.document.panes[index].technique, '+'), id) > 0;
        });
    };
    for (const auto& technique : editor.catalog.techniques()) {
        if (!technique->is_bundled && (runs_all || is_shown(technique->manifest.id)))
            suspects.push_back(technique->manifest.folder);
    }
    editor.code.watchdog.note_running(suspects);
}

void end_risk(Editor& editor) {
    // A GPU runs behind the program, and has not got through a shader until it has been waited for.
    if (editor.code.watchdog.is_watching()) {
        gl::finish();
        gl::check("running your shader");
    }
    editor.code.watchdog.note_running({});
}

}  // namespace doflab::editor

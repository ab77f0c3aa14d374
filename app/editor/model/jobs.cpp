#include "editor/model/jobs.hpp"

#include "base/names.hpp"
#include "editor/model/stack.hpp"
#include "output/figure/figure.hpp"
#include "output/figure/screenshot.hpp"
#include "output/film/film.hpp"
#include "output/handout/handout.hpp"
#include "output/report/report.hpp"
#include "output/saving.hpp"
#include "pipeline/lens_notes.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"
#include "scoring/fit.hpp"
#include "view/move.hpp"

namespace doflab::editor {
namespace {

std::vector<Pane> visible(Editor& editor) {
    std::vector<Pane> panes;
    for (const std::size_t index : visible_panes(editor.settings())) {
        panes.push_back(
            {editor.session.document.panes[index].technique, "", editor.session.document.panes[index].settings});
    }
    return panes;
}

bool is_worth_scoring(const Editor& editor, const Pane& pane) {
    return can_be_scored(editor.catalog, pane) && !is_reference_picture(editor.session.document.settings, pane) &&
           (editor.has_depth() || shows_picture(pane));
}

Settings at_size(const Settings& settings, const View& view, glm::ivec2 size) {
    return with_view_pinned(settings, view)
        .with({{key::frame::width, core_schema().at(key::frame::width).check(static_cast<double>(size.x))},
               {key::frame::height, core_schema().at(key::frame::height).check(static_cast<double>(size.y))}});
}

Task screenshot_at_size(const Lab& shown, Document document, bool one_pane, Path file) {
    Lab lab(shown.catalog(), shown.input(), document.settings, shown.light_jobs());
    co_yield save_screenshot(lab, document, one_pane, file);
}

Task report(Lab& lab, Settings settings, std::vector<Pane> panes, bool with_flicker, Path path,
            std::vector<Path> inputs) {
    OutputFolder folder(std::move(path), std::move(inputs));
    claim_report(lab, panes, false, folder);
    Comparison comparison;
    co_yield compare(lab, settings, panes, false, comparison);
    // What the user has marked or zoomed in on is what a figure should show.
    for (const Region& inset : {region_of(settings), zoomed_part(lab.view().settings)}) {
        if (inset != Region()) comparison.insets.push_back(inset);
    }
    if (with_flicker) co_yield add_flicker(lab, comparison);
    co_yield write_report(comparison, folder);
}

Task score_flicker(Lab& lab, Settings settings, std::vector<Pane> panes, Scorer& scorer) {
    std::vector<double> flicker;
    co_yield measure_flicker(lab, settings, panes, scoreboard_flicker_frames, flicker);
    for (std::size_t i = 0; i < panes.size(); ++i) scorer.set_flicker(panes[i], flicker[i]);
}

Task handout(Editor& editor, Lesson lesson, Path file) {
    std::vector<std::string> warnings;
    const std::shared_ptr<const Course> course = editor.course;
    const HandoutOptions options{course.get(), platform::page_address()};
    co_yield write_handout(editor.catalog, std::move(lesson), std::move(file), warnings, options);
    for (const std::string& warning : warnings) editor.job.value().done_message += "\n" + as_sentence(warning);
}

/// With a move that suits the input, if they have none.
Settings with_a_move(Settings settings, const Editor& editor) {
    if (!has_move(settings)) settings.set(key::move::kind, editor.has_geometry() ? "orbit" : "rack");
    return settings;
}

}  // namespace

void start_fit(Editor& editor) {
    Lab& lab = editor.lab_as_shown();
    editor.start_job("Fit to the real thing", fit_to_reference(lab, editor.pane()), "Fitted. Ctrl+Z undoes it.");
}

void start_cleaning(Editor& editor) {
    Lab& lab = editor.lab_as_shown();
    need_real_lens(lab, "cleaning");
    const bool all = editor.get(key::view::panel) == "scores";
    editor.start_job("Cleaning the real thing",
                     clean_reference(lab, editor.settings(), all ? scoreboard_panes(editor) : visible(editor)),
                     "The real thing has more samples now. Ctrl+Z undoes it.");
}

void start_screenshot(Editor& editor, const Path& file, bool one_pane, std::optional<glm::ivec2> size) {
    Lab& lab = editor.lab_for_files();
    Document document = editor.session.document;
    const bool own_size = !size || *size == lab.view().setup.camera.size_px;
    if (!own_size) document.settings = at_size(document.settings, lab.view(), *size);
    editor.start_job(
        "Screenshot",
        own_size ? save_screenshot(lab, document, one_pane, file) : screenshot_at_size(lab, document, one_pane, file),
        saved_notice(file));
}

Path new_screenshot_name() {
    const std::string stem = "doflab-" + platform::timestamp();
    Path file = stem + ".png";
    for (int n = 2; std::filesystem::exists(file); ++n) file = fmt::format("{}-{}.png", stem, n);
    return std::filesystem::absolute(file);
}

void start_report(Editor& editor, const Path& folder, bool all_techniques, bool with_flicker) {
    Lab& lab = editor.lab_for_files();
    std::vector<Pane> panes = all_techniques ? scoreboard_panes(editor) : visible(editor);
    std::erase_if(panes, [&](const Pane& pane) { return !is_worth_scoring(editor, pane); });
    if (panes.empty()) fail("a report needs a technique to score: give a pane one");
    editor.start_job("Report",
                     report(lab, editor.settings(), panes, with_flicker, folder,
                            input_files(editor.session.document, editor.session.file())),
                     saved_notice(folder, "index.html"));
}

std::vector<Pane> scoreboard_panes(Editor& editor) {
    std::vector<Pane> panes;
    for (const Pane& pane : visible(editor)) {
        if (is_worth_scoring(editor, pane) && std::ranges::count(panes, pane) == 0) panes.push_back(pane);
    }
    // The selected pane's stack, with each technique of the selected stage's effect in its turn.
    const auto selected = editor.catalog.find(editor.stage());
    const bool has_truth = selected && !editor.catalog.truth_of(selected->manifest.effect).empty();
    for (const std::string& id : editor.catalog.comparable_ids(has_truth ? selected->manifest.effect : usual_effect)) {
        Pane row = has_truth ? editor.pane() : Pane{id};
        replace_stage(editor.catalog, row, editor.stage(), id);
        const std::vector<std::string> kept = split(row.technique, '+');
        std::erase_if(row.settings, [&](const auto& setting) {
            return group_of(setting.first) == id || std::ranges::count(kept, group_of(setting.first)) == 0;
        });
        const bool can_run = editor.has_geometry() ||
                             (editor.has_depth() && Scope(editor.catalog.find(id)->manifest, {}, {}).draws() == 0);
        if (can_run && std::ranges::count(panes, row.technique, &Pane::technique) == 0) panes.push_back(std::move(row));
    }
    return panes;
}

void start_flicker(Editor& editor) {
    Lab& lab = editor.lab_as_shown();
    editor.start_job(
        "Flicker",
        score_flicker(lab, with_a_move(editor.shown().settings(), editor), scoreboard_panes(editor), editor.scorer),
        "");
}

void start_film(Editor& editor, const Path& path, bool one_pane, glm::ivec2 size) {
    const Lab& lab = editor.lab_for_files();
    Document document = editor.session.document;
    document.panes = one_pane ? std::vector{editor.pane()} : shown_panes(editor.catalog, document, lab.view().settings);
    document.settings = with_a_move(at_size(document.settings, lab.view(), size), editor);
    editor.start_job("Film", save_film(editor.catalog, lab.input(), document, path, lab.light_jobs()),
                     saved_notice(path));
}

void start_handout(Editor& editor, const Path& file) {
    editor.player.stop();
    editor.start_job("Handout", handout(editor, *editor.lesson(), file), saved_notice(file));
}

}  // namespace doflab::editor

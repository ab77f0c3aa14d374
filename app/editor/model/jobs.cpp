#include "editor/model/jobs.hpp"

#include "lab/fit.hpp"
#include "lab/lens_notes.hpp"
#include "lab/move.hpp"
#include "lab/panes.hpp"
#include "platform/platform.hpp"
#include "report/handout.hpp"
#include "report/report.hpp"
#include "report/screenshot.hpp"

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

Settings at_size(const Settings& settings, const View& view, glm::ivec2 size) {
    return with_view_pinned(settings, view)
        .with({{key::frame::width, core_schema().at(key::frame::width).check(static_cast<double>(size.x))},
               {key::frame::height, core_schema().at(key::frame::height).check(static_cast<double>(size.y))}});
}

Task screenshot_at_size(const Catalog& catalog, std::shared_ptr<const Input> input, Document document, bool one_pane,
                        Path file) {
    Lab lab(catalog, std::move(input), document.settings);
    co_yield save_screenshot(lab, document, one_pane, file);
}

Task report(Lab& lab, Settings settings, std::vector<Pane> panes, bool with_flicker, Path folder) {
    make_folder(folder);
    Comparison comparison;
    co_yield compare(lab, settings, panes, false, comparison);
    if (with_flicker) co_yield add_flicker(lab, comparison);
    co_yield write_report(comparison, folder);
}

Task score_flicker(Lab& lab, Settings settings, std::vector<Pane> panes, Scorer& scorer) {
    std::vector<double> flicker;
    co_yield measure_flicker(lab, settings, panes, scoreboard_flicker_frames, flicker);
    for (std::size_t i = 0; i < panes.size(); ++i) scorer.set_flicker(panes[i], flicker[i]);
}

/// With a move that suits the input, if they have none.
Settings with_a_move(Settings settings, const Editor& editor) {
    if (!has_move(settings)) settings.set(key::move::kind, editor.has_geometry() ? "orbit" : "rack");
    return settings;
}

}  // namespace

void start_fit(Editor& editor) {
    Lab& lab = editor.current_lab(editor.pane_px);
    editor.start_job("Fit to the real lens", fit_to_reference(lab, editor.pane()), "Fitted. Ctrl+Z undoes it.");
}

void start_cleaning(Editor& editor) {
    Lab& lab = editor.current_lab(editor.pane_px);
    const bool all = editor.get(key::view::panel) == "scores";
    editor.start_job("Cleaning the real lens",
                     clean_reference(lab, editor.settings(), all ? scoreboard_panes(editor) : visible(editor)),
                     "The real lens has more samples now. Ctrl+Z undoes it.");
}

void start_screenshot(Editor& editor, const Path& file, bool one_pane, std::optional<glm::ivec2> size) {
    Lab& lab = editor.current_lab();
    Document document = editor.session.document;
    const bool own_size = !size || *size == lab.view().shot.camera.size_px;
    if (!own_size) document.settings = at_size(document.settings, lab.view(), *size);
    editor.start_job("Screenshot",
                     own_size ? save_screenshot(lab, document, one_pane, file)
                              : screenshot_at_size(editor.catalog, lab.input(), document, one_pane, file),
                     "Saved " + to_text(file));
}

Path new_screenshot_name() {
    const std::string stem = "doflab-" + platform::timestamp();
    Path file = stem + ".png";
    for (int n = 2; std::filesystem::exists(file); ++n) file = fmt::format("{}-{}.png", stem, n);
    return std::filesystem::absolute(file);
}

void start_report(Editor& editor, const Path& folder, bool all_techniques, bool with_flicker) {
    Lab& lab = editor.current_lab();
    lab.need_geometry("the reference");  // before any folder is made
    std::vector<Pane> panes = all_techniques ? scoreboard_panes(editor) : visible(editor);
    std::erase_if(panes, [&](const Pane& pane) { return !can_be_scored(editor.catalog, pane); });
    if (panes.empty()) fail("a report needs a technique to score: give a pane one");
    editor.start_job("Report", report(lab, editor.settings(), panes, with_flicker, folder),
                     "Saved " + to_text(folder / "index.html"));
}

std::vector<Pane> scoreboard_panes(Editor& editor) {
    std::vector<Pane> panes;
    for (const Pane& pane : visible(editor)) {
        if (can_be_scored(editor.catalog, pane) && std::ranges::count(panes, pane) == 0) panes.push_back(pane);
    }
    for (const std::string& id : editor.catalog.comparable_ids()) {
        if (std::ranges::count(panes, id, &Pane::technique) == 0) panes.push_back({.technique = id});
    }
    return panes;
}

void start_flicker(Editor& editor) {
    Lab& lab = editor.current_lab(editor.pane_px);
    editor.start_job(
        "Flicker",
        score_flicker(lab, with_a_move(editor.bench->settings(), editor), scoreboard_panes(editor), editor.scorer), "");
}

void start_film(Editor& editor, const Path& path, bool one_pane, glm::ivec2 size) {
    const Lab& lab = editor.current_lab();
    Document document = editor.session.document;
    document.panes = one_pane ? std::vector{editor.pane()} : shown_panes(editor.catalog, document, lab.view().settings);
    document.settings = with_a_move(at_size(document.settings, lab.view(), size), editor);
    editor.start_job("Film", save_film(editor.catalog, lab.input(), document, path), "Saved " + to_text(path));
}

void start_handout(Editor& editor, const Path& file) {
    editor.player.stop();
    editor.start_job("Handout", write_handout(editor.catalog, editor.lesson.value(), file), "Saved " + to_text(file));
}

}  // namespace doflab::editor

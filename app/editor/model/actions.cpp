#include "editor/model/actions.hpp"

#include "base/names.hpp"
#include "editor/model/navigation.hpp"
#include "image/read.hpp"
#include "lab/first_view.hpp"
#include "lab/fit.hpp"
#include "lab/lens_notes.hpp"
#include "platform/data_folder.hpp"
#include "platform/platform.hpp"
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

Task screenshot_at_size(const Catalog& catalog, std::shared_ptr<const Input> input, Document document, bool one_pane,
                        Path file) {
    Lab lab(catalog, std::move(input), document.settings);
    co_yield save_screenshot(lab, document, one_pane, file);
}

Task report(Lab& lab, Settings settings, std::vector<Pane> panes, Path folder) {
    make_folder(folder);
    Comparison comparison;
    co_yield compare(lab, settings, panes, false, comparison);
    co_yield write_report(comparison, folder);
}

/// The lab as the document has it now, and not as a preview. Without `pane_px` it has the size that files get.
Lab& current_lab(Editor& editor, std::optional<glm::ivec2> pane_px = {}) {
    if (!editor.ready()) fail("wait until the scene has loaded");
    editor.rack.stop();
    editor.bench->update(editor.session.document, false, pane_px);
    return editor.bench->lab();
}

}  // namespace

bool open_file(Editor& editor, const Path& file) {
    const std::string extension = extension_of(file);
    const std::string absolute = absolute_setting("input.color", to_text(file), {});
    if (extension == ".toml" && is_lesson(read_toml(file))) {
        open_lesson(editor, file);
    } else if (extension == ".toml" || (extension == ".png" && read_png_settings(file))) {
        editor.session.replace(open_document(to_text(file), editor.catalog.schema()),
                               extension == ".toml" ? file : Path());
        editor.lesson.reset();
    } else if (extension == ".dat") {
        editor.pane().settings["glass.design"] = absolute;
        if (editor.has_geometry()) choose_technique(editor, "glass");
        return true;
    } else if (is_picture(file) && has_depth_layer(file)) {
        open_input(editor, {{"input.color", absolute}});
    } else if ((extension == ".exr" || extension == ".hdr") && editor.has_geometry()) {
        editor.settings()["scene.environment"] = absolute;
    } else if (is_picture(file)) {
        if (extension.starts_with(".hei") || extension == ".avif") read_color(file);  // refused by name
        return false;
    } else {
        open_input(editor, {{"input.scene", absolute}});
    }
    editor.remember_when_loaded(file);
    return true;
}

void open_input(Editor& editor, const Settings& input) {
    editor.rack = {};
    editor.session.replace(editor.session.with_input(input));
}

void save_settings(Editor& editor, const Path& file) {
    Settings pinned = with_view_pinned(editor.settings(), current_lab(editor, editor.pane_px).view());
    // Without a size, commands use their default and the editor goes on following its pane.
    if (editor.pane_px && !has_own_size(editor.settings())) pinned.take_group("frame");
    editor.session.save(file, pinned);
    editor.notify("Saved " + to_text(file));
}

std::vector<Path> lesson_files() {
    std::vector<Path> files = list_folder(data_folder() / "assets/lessons");
    for (const Path& file : list_folder(platform::user_data_folder() / "lessons")) files.push_back(file);
    std::erase_if(files, [](const Path& file) { return extension_of(file) != ".toml"; });
    return files;
}

void open_lesson(Editor& editor, const Path& file) {
    Lesson lesson = read_lesson(file, editor.catalog.schema());
    for (const LessonStep& step : lesson.steps) {
        try {
            for (const Pane& pane : step.document.panes) editor.catalog.chain(pane.technique);
        } catch (const Error& error) {
            fail("{}: in the step \"{}\", {}", to_text(file), step.title, error.what());
        }
    }
    editor.lesson = std::move(lesson);
    go_to_step(editor, 0);
}

void go_to_step(Editor& editor, std::size_t step) {
    if (!editor.lesson || step >= editor.lesson->steps.size()) return;
    editor.rack = {};
    editor.session.replace(editor.lesson->steps[step].document);
    editor.lesson_step = step;
}

void choose_technique(Editor& editor, const std::string& id) {
    Pane& pane = editor.pane();
    std::vector<std::string> ids = split(pane.technique, '+');
    ids.back() = id;
    const std::string chain = join(ids, "+");
    pane.technique = std::ranges::count(ids, id) == 1 && editor.catalog.can_chain(chain) ? chain : id;
    pane.buffer.clear();
}

void step_technique(Editor& editor, int direction) {
    const Techniques all = editor.catalog.by_family();
    const auto index =
        std::ranges::find(all, editor.catalog.find(split(editor.pane().technique, '+').back())) - all.begin();
    choose_technique(editor, all[(index + direction + std::ssize(all)) % std::ssize(all)]->manifest.id);
}

void step_buffer(Editor& editor, int direction) {
    const Pipeline* pipeline = editor.ready() ? editor.bench->pipeline(editor.pane_index()) : nullptr;
    if (pipeline == nullptr) return;
    std::vector<std::string> names;
    for (const NamedBuffer& buffer : pipeline->result().buffers) {
        if (buffer.name != "result" && buffer.name != "motion") names.push_back(buffer.name);
    }
    names.emplace_back();
    const auto index = std::ranges::find(names, split(without_channel(editor.pane().buffer), ':')[0]) - names.begin();
    editor.pane().buffer = names[(index + direction + std::ssize(names)) % std::ssize(names)];
}

void copy_technique(Editor& editor, const std::string& id) {
    const std::string copy = editor.catalog.copy(id, platform::user_data_folder() / "techniques");
    Pane& pane = editor.pane();
    for (const auto& [key, value] : Settings(pane.settings).take_group(id))
        pane.settings[copy + "." + name_of(key)] = value;
    std::vector<std::string> ids = split(pane.technique, '+');
    std::ranges::replace(ids, id, copy);
    pane.technique = join(ids, "+");
    editor.notify(fmt::format("Copied to {}\nEdit a file there and save it: the picture follows.",
                              to_text(editor.catalog.chain(copy)[0]->manifest.folder)));
}

std::vector<std::string> view_names(Editor& editor) {
    Progress unwatched;
    std::vector<std::string> names;
    for (const Viewpoint& view :
         offered_views(*current_lab(editor, editor.pane_px).input(), editor.settings(), unwatched))
        names.push_back(view.name);
    return names;
}

void next_view(Editor& editor) {
    const std::vector<std::string> names = view_names(editor);
    const Settings& chosen = editor.bench->view().chosen;
    const auto index =
        static_cast<std::size_t>(chosen.get_or("camera.view", editor.settings().get_or("camera.view", 0.0))) %
        names.size();
    take_view(editor.settings(), index + 1);
    editor.notify(fmt::format("View {} of {}: {}", index + 1, names.size(), names[index]));
}

void focus_on_point(Editor& editor, glm::dvec3 point, double z_m) {
    const bool stays = editor.settings().contains("lens.focus_point") && !editor.rack.picking();
    editor.clicked_point = point = glm::clamp(point, -infinite_distance, infinite_distance);
    focus_on(editor, z_m);
    if (stays) editor.settings()["lens.focus_point"] = point;
}

void toggle_focus_point(Editor& editor) {
    const View& view = current_lab(editor, editor.pane_px).view();
    const double focus_m = view.shot.lens.focus_m;
    if (editor.settings().contains("lens.focus_point")) {
        editor.set_focus(focus_m);
        return editor.notify("The focus keeps its distance.");
    }
    // A point that is no longer sharp is not the one that is meant.
    const glm::dvec3 middle =
        glm::clamp(point_at(view, glm::vec2(0.5), focus_m), -infinite_distance, infinite_distance);
    const glm::dvec3 clicked = editor.clicked_point.value_or(middle);
    const bool sharp = std::abs(glm::dot(clicked - middle, glm::dvec3(view.shot.camera.axes()[2]))) < 0.05 * focus_m;
    editor.settings()["lens.focus_point"] = sharp ? clicked : middle;
    editor.notify("The focus stays on the marked point. Click to move it.");
}

void focus_on(Editor& editor, double z_m) {
    if (!editor.rack.picking()) {
        editor.rack.stop();
        editor.set_focus(z_m);
        return;
    }
    editor.rack.pick(z_m, editor.now_s());
    editor.set_focus(editor.rack.points_m()[0]);
    // Every pane must come along, so what follows the focus is linked again.
    for (const auto& technique : editor.catalog.techniques()) {
        for (const Parameter& parameter : technique->manifest.parameters) {
            if (!parameter.follows || parameter.declaration.unit != "m" ||
                std::ranges::count(parameter.follows->names(), "lens.focus") == 0)
                continue;
            for (Pane& pane : editor.session.document.panes) pane.settings.erase(parameter.declaration.key);
        }
    }
}

void start_fit(Editor& editor) {
    Lab& lab = current_lab(editor, editor.pane_px);
    editor.start_job("Fit to the real lens", fit_to_reference(lab, editor.pane()), "Fitted. Ctrl+Z undoes it.");
}

void start_cleaning(Editor& editor) {
    Lab& lab = current_lab(editor, editor.pane_px);
    const bool all = editor.text("view.panel") == "scores";
    editor.start_job("Cleaning the real lens",
                     clean_reference(lab, editor.settings(), all ? scoreboard_panes(editor) : visible(editor)),
                     "The real lens has more samples now. Ctrl+Z undoes it.");
}

void start_screenshot(Editor& editor, const Path& file, bool one_pane, std::optional<glm::ivec2> size) {
    Lab& lab = current_lab(editor);
    Document document = editor.session.document;
    const bool own_size = !size || *size == lab.view().shot.camera.size_px;
    if (!own_size) {
        document.settings = with_view_pinned(document.settings, lab.view());
        document.settings["frame.width"] = core_schema().at("frame.width").check(static_cast<double>(size->x));
        document.settings["frame.height"] = core_schema().at("frame.height").check(static_cast<double>(size->y));
    }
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

void start_report(Editor& editor, const Path& folder, bool all_techniques) {
    Lab& lab = current_lab(editor);
    lab.need_geometry("the reference");  // before any folder is made
    std::vector<Pane> panes = all_techniques ? scoreboard_panes(editor) : visible(editor);
    std::erase_if(panes, [&](const Pane& pane) { return !can_be_scored(editor.catalog, pane); });
    if (panes.empty()) fail("a report needs a technique to score: give a pane one");
    editor.start_job("Report", report(lab, editor.settings(), panes, folder),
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

}  // namespace doflab::editor

#include "base/limits.hpp"
#include "base/names.hpp"
#include "editor/model/actions.hpp"
#include "editor/model/jobs.hpp"
#include "editor/panels/commands.hpp"
#include "gl/context.hpp"
#include "image/read.hpp"
#include "lab/move.hpp"
#include "optics/masks.hpp"
#include "platform/platform.hpp"
#include "scene/load.hpp"

namespace doflab::editor {
namespace {

/// The dialog's two buttons. Returns whether the first was pressed.
bool confirm(Ui& ui, const char* verb, bool possible = true) {
    ImGui::Spacing();
    ImGui::BeginDisabled(!possible);
    const bool pressed = toggle(verb, possible, px(110));
    ImGui::EndDisabled();
    ImGui::SameLine();
    if (ImGui::Button("Cancel", {px(90), 0}) || pressed) ui.dialog = Dialog::none;
    return pressed;
}

void close_button(Ui& ui) {
    if (toggle("Close", true, px(90))) ui.dialog = Dialog::none;
}

void files_dialog(Ui& ui) {
    const FileBrowser::Outcome outcome = ui.files.draw();
    if (outcome == FileBrowser::Outcome::open) return;
    ui.dialog = std::exchange(ui.after_files, Dialog::none);
    const auto on_chosen = ui.files.request().on_chosen;
    const Path chosen = ui.files.chosen();
    if (outcome == FileBrowser::Outcome::chosen) ui.editor.attempt([&] { on_chosen(chosen); });
}

void picture_dialog(Ui& ui) {
    Settings& input = ui.picture_input;
    for (const std::string key : {"input.color", "input.depth"}) {
        const Declaration& declaration = core_schema().at(key);
        const std::string file = input.get_or<std::string>(key, "");
        ImGui::PushID(key.c_str());
        begin_row(declaration.label, declaration.help);
        if (ImGui::Button(label(file.empty() ? "Choose…" : to_text(to_path(file).filename())).c_str(), {-px(23), 0})) {
            ask_for_file(ui, {declaration.label, picture_extensions(), "",
                              [&ui, key](const Path& chosen) { ui.picture_input[key] = to_text(chosen); }});
            ui.after_files = Dialog::picture;
        }
        ImGui::PopID();
    }
    const std::string depth = extension_of(to_path(input.get_or<std::string>("input.depth", "")));
    const bool floats = depth == ".exr" || depth == ".pfm" || depth == ".hdr";
    const auto row = [&](const char* key) {
        const Declaration& declaration = core_schema().at(key);
        control(declaration, input.contains(key) ? input.at(key) : *declaration.fallback, input);
    };
    if (!depth.empty()) row("input.depth_encoding");
    Settings range;
    if (!depth.empty() && (!floats || input.get_or<std::string>("input.depth_encoding", "") == "inverse")) {
        range = {{"input.depth_near", input.get_or("input.depth_near", 0.5)},
                 {"input.depth_far", input.get_or("input.depth_far", 20.0)}};
        for (const char* key : {"input.depth_near", "input.depth_far"})
            control(core_schema().at(key), range.at(key), input);
    } else {
        paragraph(
            floats ? "Its values are metres." : "An EXR from Blender or a phone's portrait may hold its own depth.",
            Face::small, colors::dim);
    }
    row("input.depth_zero");
    const Path color = to_path(input.get_or<std::string>("input.color", ""));
    if (depth.empty() && ui.editor.bench && std::ranges::count(mask_extensions(), extension_of(color)) > 0 &&
        ImGui::Button("Use it as the lens's aperture", {-px(23), 0})) {
        use_as_mask(ui.editor, color);
        ui.dialog = Dialog::none;
    }
    if (!confirm(ui, "Open", input.contains("input.color"))) return;
    input.erase("input.depth_near");
    input.erase("input.depth_far");
    ui.editor.attempt([&] { open_input(ui.editor, input.with(range)); });
}

/// What is exported, and how large.
void export_rows(Ui& ui) {
    if (ImGui::RadioButton("The layout as shown, with labels", !ui.screenshot_one_pane)) ui.screenshot_one_pane = false;
    if (ImGui::RadioButton("The selected pane alone", ui.screenshot_one_pane)) ui.screenshot_one_pane = true;
    const glm::ivec2 frame = has_own_size(ui.editor.settings())
                                 ? glm::ivec2(ui.editor.number("frame.width"), ui.editor.number("frame.height"))
                                 : Camera().size_px;
    if (ui.screenshot_size.x == 0) ui.screenshot_size = frame;
    begin_row("Each pane, px", "The picture is rendered again at this size, whatever the size of the window.");
    ImGui::InputInt2("##size", &ui.screenshot_size.x);
    begin_row("", "");
    for (const int times : {1, 2, 3, 4}) {
        if (times > 1) ImGui::SameLine();
        if (toggle(fmt::format("{}×", times), ui.screenshot_size == frame * times)) ui.screenshot_size = frame * times;
    }
    ui.screenshot_size = glm::clamp(ui.screenshot_size, 1, limits::frame_side_px);
}

void film_dialog(Ui& ui) {
    Editor& editor = ui.editor;
    const std::vector<std::string> kinds{"WebP", "GIF", "MP4, by ffmpeg", "a folder of frames"};
    const std::vector<std::vector<std::string>> extensions{{".webp"}, {".gif"}, {".mp4"}, {}};
    export_rows(ui);
    for (const char* key : {"move.kind", "move.seconds", "move.fps", "move.loop"}) setting_control(ui, key);
    begin_row("As", "WebP is small and plays in browsers. Any slide takes a GIF, with 256 colours, or an MP4.");
    ui.film_kind = pick("##kind", kinds[ui.film_kind], kinds).value_or(ui.film_kind);
    if (!has_move(editor.settings()))
        paragraph(
            editor.has_geometry() ? "With no move chosen, it orbits." : "With no move chosen, it racks the focus.",
            Face::small, colors::dim);
    if (!confirm(ui, "Save as…")) return;
    ask_for_file(
        ui, {"Export a film", extensions[ui.film_kind], "film" + join(extensions[ui.film_kind], ""),
             [&ui](const Path& path) { start_film(ui.editor, path, ui.screenshot_one_pane, ui.screenshot_size); }});
}

void screenshot_dialog(Ui& ui) {
    export_rows(ui);
    paragraph(
        "A PNG carries its settings: open it to get this view back. Techniques with a cap in pixels blur a larger "
        "frame less.",
        Face::small, colors::dim);
    if (!confirm(ui, "Save as…")) return;
    std::vector<std::string> extensions{".png", ".jpg"};
    if (ui.screenshot_one_pane) extensions.insert(extensions.end(), {".exr", ".pfm"});
    ask_for_file(ui, {"Export a picture", extensions, "figure.png", [&ui](const Path& file) {
                          start_screenshot(ui.editor, file, ui.screenshot_one_pane, ui.screenshot_size);
                      }});
}

void report_dialog(Ui& ui) {
    paragraph(
        "A folder with each picture and heat map, a labelled sheet, the scores as CSV and JSON, and one web page that "
        "holds it all.");
    if (ImGui::RadioButton("Every technique", ui.report_all)) ui.report_all = true;
    if (ImGui::RadioButton("The visible panes", !ui.report_all)) ui.report_all = false;
    setting_control(ui, "reference.samples");
    ui.report_flicker = ui.report_flicker && has_move(ui.editor.settings());
    if (has_move(ui.editor.settings()))
        ImGui::Checkbox("Flicker along the move, which takes far longer", &ui.report_flicker);
    if (confirm(ui, "Save as…"))
        ask_for_file(ui, {"Name the report's folder", {}, "report", [&ui](const Path& folder) {
                              start_report(ui.editor, folder, ui.report_all, ui.report_flicker);
                          }});
}

void keys_dialog(Ui& ui) {
    if (ImGui::BeginTable("keys", 4, ImGuiTableFlags_SizingStretchProp)) {
        std::vector<const Command*> listed;
        for (const Command& command : commands()) {
            if (*command.keys != '\0') listed.push_back(&command);
        }
        std::stable_partition(listed.begin(), listed.end(),
                              [](const Command* command) { return *command->menu == '\0'; });
        const std::size_t rows = (listed.size() + 1) / 2;
        for (std::size_t cell = 0; cell < 2 * rows; ++cell) {
            const std::size_t index = cell / 2 + cell % 2 * rows;
            if (index >= listed.size()) continue;
            ImGui::TableNextColumn();
            ImGui::TextColored(ImColor(colors::accent), "%s", listed[index]->keys);
            ImGui::TableNextColumn();
            ImGui::TextUnformatted(listed[index]->title);
        }
        ImGui::EndTable();
    }
    close_button(ui);
}

void about_dialog(Ui& ui) {
    paragraph("See, understand and compare depth-of-field techniques. Free software under the MIT licence.");
    paragraph(fmt::format("Drawing with {}, timed by {}.\nYour own techniques and lessons are in {}",
                          gl::renderer_name(), gl::timing_method(), to_text(platform::user_data_folder())),
              Face::small, colors::dim);
    close_button(ui);
}

void check_dialog(Ui& ui) {
    const std::string text = ui.driver_check.text();
    paragraph(text, Face::code, ui.driver_check.failures() == 0 ? colors::text : colors::error);
    close_button(ui);
    ImGui::SameLine();
    if (ImGui::Button("Copy, for a bug report")) ImGui::SetClipboardText(text.c_str());
}

void source_dialog(Ui& ui) {
    source_view(ui, 0.68F * ImGui::GetIO().DisplaySize.y);
    close_button(ui);
}

/// Returns whether it was cancelled.
bool progress(const std::string& doing, float fraction, bool can_cancel) {
    paragraph(doing, Face::regular, colors::dim);
    ImGui::ProgressBar(fraction, {-1, px(8)}, "");
    return can_cancel && ImGui::Button("Cancel", {px(90), 0});
}

struct Modal {
    std::string title;
    float width = 0;
    std::function<void(Ui&)> draw;
};

Modal present_modal(Ui& ui) {
    Editor& editor = ui.editor;
    if (!editor.error.empty()) {
        return {"That did not work", 520, [&](Ui&) {
                    paragraph(editor.error);
                    if (toggle("OK", true, px(90))) editor.error.clear();
                }};
    }
    if (editor.job) {
        return {editor.job->title, 380, [&](Ui&) {
                    if (progress(editor.job->task.label().empty() ? "Rendering" : editor.job->task.label(),
                                 editor.job->task.fraction(), true))
                        editor.job.reset();
                }};
    }
    if (editor.loader.is_slow()) {
        return {"Opening", 380, [&](Ui&) {
                    const std::string file =
                        editor.text(editor.settings().contains("input.color") ? "input.color" : "input.scene");
                    if (progress(to_text(to_path(file).filename()), editor.loader.fraction(), editor.bench != nullptr))
                        editor.cancel_loading();
                }};
    }
    // clang-format off
    switch (ui.dialog) {
        case Dialog::files:      return {ui.files.request().title, 620, files_dialog};
        case Dialog::picture:    return {"Open a picture with depth", 420, picture_dialog};
        case Dialog::screenshot: return {"Export a picture", 400, screenshot_dialog};
        case Dialog::film:       return {"Export a film", 400, film_dialog};
        case Dialog::report:     return {"Export a report", 400, report_dialog};
        case Dialog::source:     return {"GLSL", 960, source_dialog};
        case Dialog::keys:       return {"Keys and mouse", 820, keys_dialog};
        case Dialog::check:      return {"This machine", 640, check_dialog};
        case Dialog::about:      return {"doflab " DOFLAB_VERSION, 460, about_dialog};
        case Dialog::none:       break;
    }
    // clang-format on
    return {};
}

}  // namespace

void ask_for_file(Ui& ui, FileRequest request) {
    ui.files.ask(std::move(request));
    ui.dialog = Dialog::files;
}

void open_files(Ui& ui, std::vector<Path> files) {
    // Of several files, a model comes first: the rest are its textures, which it finds by itself.
    std::stable_partition(files.begin(), files.end(), [](const Path& file) {
        return std::ranges::count(scene_extensions(), extension_of(file)) > 0;
    });
    const bool pair = files.size() == 2 && std::ranges::all_of(files, is_picture);
    if (files.empty() || (!pair && open_file(ui.editor, files[0]))) return;
    if (pair && lower_case(to_text(files[0].filename())).find("depth") != std::string::npos)
        std::swap(files[0], files[1]);
    ui.picture_input = {{"input.color", to_text(files[0])}};
    if (pair) ui.picture_input["input.depth"] = to_text(files[1]);
    ui.dialog = Dialog::picture;
}

void dialogs(Ui& ui) {
    if (ui.dialog != Dialog::files) ui.files.withdraw();
    const Modal modal = present_modal(ui);
    if (modal.draw && !ImGui::IsPopupOpen("modal")) ImGui::OpenPopup("modal");
    const vec2 window = from_im(ImGui::GetIO().DisplaySize);
    const float width = std::min(px(std::max(modal.width, 100.0F)), window.x - px(16));
    ImGui::SetNextWindowPos(im(0.5F * window), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, window.y - px(16)});
    if (!ImGui::BeginPopupModal(
            "modal", nullptr,
            ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove))
        return;
    if (modal.draw) {
        paragraph(modal.title, Face::heading);
        modal.draw(ui);
    } else {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

}  // namespace doflab::editor

#include "editor/panels/dialogs.hpp"

#include "base/limits.hpp"
#include "base/names.hpp"
#include "editor/model/actions.hpp"
#include "editor/model/jobs.hpp"
#include "editor/panels/commands.hpp"
#include "gl/context.hpp"
#include "platform/platform.hpp"
#include "view/move.hpp"

namespace doflab::editor {
namespace {

/// Returns whether it was cancelled.
bool progress(const std::string& doing, float fraction, bool can_cancel) {
    paragraph(doing, Face::regular, colors::dim);
    ImGui::ProgressBar(fraction, {-1, px(8)}, "");
    return can_cancel && ImGui::Button("Cancel", {px(90), 0});
}

}  // namespace

/// The dialog's two buttons. Returns whether the first was pressed.
bool Dialogs::confirm(const char* verb, bool possible) {
    ImGui::Spacing();
    ImGui::BeginDisabled(!possible);
    const bool pressed = toggle(verb, possible, px(110)) || (entered_ && possible);
    ImGui::EndDisabled();
    ImGui::SameLine();
    if (ImGui::Button("Cancel", {px(90), 0}) || pressed) shown_ = Dialog::none;
    return pressed;
}

void Dialogs::close_button() {
    if (toggle("Close", true, px(90)) || entered_) shown_ = Dialog::none;
}

void Dialogs::files_dialog(Ui& ui) {
    const FileBrowser::Outcome outcome = files_.draw();
    if (outcome == FileBrowser::Outcome::open) return;
    close();
    const auto on_chosen = files_.request().on_chosen;
    const Path chosen = files_.chosen();
    if (outcome == FileBrowser::Outcome::chosen) ui.editor.attempt([&] { on_chosen(chosen); });
}

void Dialogs::picture_dialog(Ui& ui) {
    if (picture_.draw(ui)) shown_ = Dialog::none;
    if (confirm("Open", picture_.can_open())) open_input(ui.editor, picture_.input);
}

/// What is exported, and how large.
void Dialogs::export_rows(Ui& ui) {
    if (ImGui::RadioButton("The layout as shown, with labels", !export_one_pane_)) export_one_pane_ = false;
    if (ImGui::RadioButton("The selected pane alone", export_one_pane_)) export_one_pane_ = true;
    const glm::ivec2 frame = has_own_size(ui.editor.settings())
                                 ? glm::ivec2(ui.editor.number(key::frame::width), ui.editor.number(key::frame::height))
                                 : Camera().size_px;
    if (std::exchange(export_size_for_, frame) != frame) export_size_ = frame;
    begin_row("Each pane, px", "The picture is rendered again at this size, whatever the size of the window.");
    ImGui::InputInt2("##size", &export_size_.x);
    begin_row("", "");
    for (const int times : {1, 2, 3, 4}) {
        if (times > 1) ImGui::SameLine();
        if (toggle(fmt::format("{}×", times), export_size_ == frame * times)) export_size_ = frame * times;
    }
    export_size_ = glm::clamp(export_size_, 1, limits::frame_side_px);
}

void Dialogs::film_dialog(Ui& ui) {
    Editor& editor = ui.editor;
    const std::vector<std::string> kinds{"WebP", "GIF", "MP4, by ffmpeg", "a folder of frames"};
    const std::vector<std::vector<std::string>> extensions{{".webp"}, {".gif"}, {".mp4"}, {}};
    export_rows(ui);
    for (const std::string& key : names_of(key::move::kind, key::move::seconds, key::move::fps, key::move::loop))
        setting_control(ui, key);
    begin_row("As", "WebP is small and plays in browsers. Any slide takes a GIF, with 256 colours, or an MP4.");
    film_kind_ = pick("##kind", kinds[film_kind_], kinds).value_or(film_kind_);
    if (!has_move(editor.settings()))
        paragraph(
            editor.has_geometry() ? "With no move chosen, it orbits." : "With no move chosen, it racks the focus.",
            Face::small, colors::dim);
    if (!confirm("Save as…")) return;
    ask_for_file({"Export a film", extensions[film_kind_], "film" + join(extensions[film_kind_], ""),
                  [this, &ui](const Path& path) { start_film(ui.editor, path, export_one_pane_, export_size_); }});
}

void Dialogs::screenshot_dialog(Ui& ui) {
    export_rows(ui);
    paragraph(
        "A PNG carries its settings: open it to get this view back. Techniques with a cap in pixels blur a larger "
        "frame less.",
        Face::small, colors::dim);
    if (!confirm("Save as…")) return;
    std::vector<std::string> extensions{".png", ".jpg"};
    if (export_one_pane_) extensions.insert(extensions.end(), {".exr", ".pfm"});
    ask_for_file({"Export a picture", extensions, "figure.png", [this, &ui](const Path& file) {
                      start_screenshot(ui.editor, file, export_one_pane_, export_size_);
                  }});
}

void Dialogs::report_dialog(Ui& ui) {
    paragraph(
        "A folder with each picture and heat map, a labelled sheet, the scores as CSV and JSON, and one web page that "
        "holds it all.");
    if (ImGui::RadioButton("Every technique", report_all_)) report_all_ = true;
    if (ImGui::RadioButton("The visible panes", !report_all_)) report_all_ = false;
    setting_control(ui, key::reference::samples);
    report_flicker_ = report_flicker_ && has_move(ui.editor.settings());
    if (has_move(ui.editor.settings()))
        ImGui::Checkbox("Flicker along the move, which takes far longer", &report_flicker_);
    if (confirm("Save as…"))
        ask_for_file({"Name the report's folder", {}, "report", [this, &ui](const Path& folder) {
                          start_report(ui.editor, folder, report_all_, report_flicker_);
                      }});
}

void Dialogs::keys_dialog(Ui& ui) {
    for (const auto& [keys, title] : Lecture::keys) {
        if (!ui.lecture.on) break;
        ImGui::TextColored(ImColor(colors::accent), "%s", keys);
        ImGui::SameLine(px(160));
        ImGui::TextUnformatted(title);
    }
    if (!ui.lecture.on && ImGui::BeginTable("keys", 4, ImGuiTableFlags_SizingStretchProp)) {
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
    close_button();
}

void Dialogs::about_dialog(Ui& /*ui*/) {
    paragraph("See, understand and compare depth-of-field techniques. Free software under the MIT licence.");
    paragraph(fmt::format("Drawing with {}, timed by {}.\nYour own techniques and lessons are in {}",
                          gl::renderer_name(), gl::timing_method(), to_text(platform::user_data_folder())),
              Face::small, colors::dim);
    close_button();
}

void Dialogs::check_dialog(Ui& ui) {
    ui.offers_copy = true;
    const std::string text = driver_check_.text();
    // The list may be higher than the window, so the verdict and the buttons stand outside it.
    const ImU32 color = driver_check_.failures() == 0 ? colors::text : colors::error;
    const std::size_t last_line = text.rfind('\n', text.size() - 2) + 1;
    ImGui::BeginChild("findings", {0, ImGui::GetIO().DisplaySize.y * 0.6F});
    paragraph(text.substr(0, last_line), Face::code, color);
    ImGui::EndChild();
    paragraph(text.substr(last_line), Face::code, color);
    close_button();
    ImGui::SameLine();
    if (ImGui::Button("Copy, for a bug report")) ImGui::SetClipboardText(text.c_str());
}

struct Dialogs::Modal {
    std::string title;
    float width = 0;
    std::function<void(Ui&)> draw;
};

Dialogs::Modal Dialogs::present_modal(Ui& ui) {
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
                    const std::string file = editor.text(
                        editor.settings().contains(key::input::color) ? key::input::color : key::input::scene);
                    if (progress(to_text(to_path(file).filename()), editor.loader.fraction(), editor.can_show()))
                        editor.cancel_loading();
                }};
    }
    const auto member = [this](void (Dialogs::*dialog)(Ui&)) { return std::bind_front(dialog, this); };
    // clang-format off
    switch (shown_) {
        case Dialog::files:      return {files_.request().title, 620, member(&Dialogs::files_dialog)};
        case Dialog::picture:    return {"Open a picture with depth", 800, member(&Dialogs::picture_dialog)};
        case Dialog::screenshot: return {"Export a picture", 400, member(&Dialogs::screenshot_dialog)};
        case Dialog::film:       return {"Export a film", 400, member(&Dialogs::film_dialog)};
        case Dialog::report:     return {"Export a report", 400, member(&Dialogs::report_dialog)};
        case Dialog::keys:       return {"Keys and mouse", 820, member(&Dialogs::keys_dialog)};
        case Dialog::check:      return {"This machine", 640, member(&Dialogs::check_dialog)};
        case Dialog::about:      return {"doflab " DOFLAB_VERSION, 460, member(&Dialogs::about_dialog)};
        case Dialog::none:       break;
    }
    // clang-format on
    return {};
}

void Dialogs::ask_for_file(FileRequest request, Dialog afterwards) {
    after_files_ = afterwards;
    files_.ask(std::move(request));
    shown_ = Dialog::files;
}

void Dialogs::open_files(Editor& editor, std::vector<Path> files, std::optional<std::size_t> pane) {
    if (std::optional<Settings> input = editor::open_files(editor, std::move(files), pane))
        ask_about_picture(std::move(*input));
}

void Dialogs::ask_about_picture(Settings input) {
    picture_.ask(std::move(input));
    open(Dialog::picture);
}

void Dialogs::check_machine(Editor& editor) {
    editor.start_job("Checking this machine", check_driver(driver_check_), "");
    open(Dialog::check);
}

void Dialogs::draw(Ui& ui) {
    if (shown_ != Dialog::files) files_.withdraw();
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
        const std::string shown_error = ui.editor.error;
        ui.editor.attempt([&] { draw_unwinding([&] { modal.draw(ui); }); });
        if (ui.editor.error != shown_error && !ui.editor.error.empty())
            shown_ = Dialog::none;  // or it would fail again
    } else {
        ImGui::CloseCurrentPopup();
    }
    entered_ = false;
    ImGui::EndPopup();
}

}  // namespace doflab::editor

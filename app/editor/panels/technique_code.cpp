#include "base/names.hpp"
#include "course/answer_names.hpp"
#include "editor/model/own_techniques.hpp"
#include "editor/model/user_code.hpp"
#include "editor/model/work_archive.hpp"
#include "editor/panels/code_pane.hpp"
#include "platform/file_manager.hpp"
#include "platform/platform.hpp"
#include "techniques/pass_text.hpp"

namespace doflab::editor {
namespace {

/// Its own manifest and calibration, all its shaders, and any open file of its folder that it does not load yet.
std::vector<Path> files_of(const LoadedTechnique& technique, Drafts& drafts) {
    const Path& folder = technique.manifest.folder;
    std::vector<Path> files = technique.files();
    std::erase_if(files,
                  [&](const Path& file) { return file.filename() == manifest_name && file.parent_path() != folder; });
    for (const Path& file : list_folder(folder)) {
        const bool is_unread_shader = technique.is_stand_in && shader_name(to_text(file.filename()));
        if (is_unread_shader || (extension_of(file) == ".toml" && file.filename() != manifest_name))
            files.push_back(file);
    }
    for (const auto& [file, draft] : drafts.all()) {
        if (!technique.is_bundled && is_inside(file, folder) && std::ranges::count(files, file) == 0)
            files.push_back(file);
    }
    std::stable_partition(files.begin(), files.end(), [&](const Path& file) { return file.parent_path() == folder; });
    return files;
}

std::string short_name(const Path& file, const Path& folder) {
    return to_text(file.parent_path() == folder ? file.filename() : file.parent_path().filename() / file.filename());
}

/// The shader that makes the buffer; or the result's.
Path shader_of(const LoadedTechnique& technique, const std::string& buffer) {
    for (const std::string& name : {split(without_channel(buffer), ':')[0], std::string("result")}) {
        for (std::size_t i = 0; i < technique.programs.size(); ++i) {
            if (std::ranges::count(technique.manifest.passes[i].writes, name, &BufferDeclaration::name) > 0)
                return technique.programs[i].source().files()[0];
        }
    }
    return technique.manifest.folder / manifest_name;
}

/// For the first pass that uses the file.
std::vector<glsl::Name> names_for(const LoadedTechnique& technique, const Path& file) {
    for (std::size_t i = 0; i < technique.programs.size(); ++i) {
        for (const glsl::Source* source : {&technique.programs[i].source(), technique.programs[i].vertex_source()}) {
            if (source == nullptr || std::ranges::count(source->files(), file) == 0) continue;
            std::vector<std::string> others = source->texts();
            others.erase(others.begin() + (std::ranges::find(source->files(), file) - source->files().begin()));
            return given_names(technique.manifest, technique.manifest.passes[i], others);
        }
    }
    return {};
}

glsl::Conversion conversion_of_file(const LoadedTechnique& technique, const Path& file, const std::string& text) {
    for (std::size_t i = 0; i < technique.programs.size(); ++i) {
        if (technique.programs[i].source().files()[0] == file)
            return conversion_for(technique.manifest, technique.manifest.passes[i], text);
    }
    return technique.is_stand_in && extension_of(file) == ".frag" ? glsl::converted(text, {}) : glsl::Conversion();
}

void buffer_picker(Editor& editor, const Technique& technique) {
    std::vector<std::string> names{"result", "color", "depth"};
    for (const Pass& pass : technique.passes) {
        for (const BufferDeclaration& write : pass.writes) {
            if (write.name != "result") names.push_back(write.name);
        }
    }
    std::string& shown = editor.pane().buffer;
    if (const auto picked = pick("##buffer", "Show: " + (shown.empty() ? names[0] : shown), names))
        shown = *picked == 0 ? "" : names[*picked];
    tooltip("The buffer that the pane shows.");
}

void restore_menu(Ui& ui) {
    const std::vector<Path> deleted = deleted_techniques(ui.editor);
    if (!ImGui::BeginMenu("Restore", !deleted.empty())) return;
    for (const Path& folder : deleted) {
        ImGui::PushID(to_text(folder).c_str());
        if (ImGui::MenuItem(label(to_text(folder.filename())).c_str(),
                            to_text(folder.parent_path().filename()).c_str()))
            ui.after_drawing = [&ui, folder] { take_technique(ui.editor, folder); };
        ImGui::PopID();
    }
    ImGui::EndMenu();
}

}  // namespace

void edit_code(Ui& ui) {
    ui.tab = SideTab::code;
    ui.sidebar_hidden = false;
    ui.code_has_keyboard = ui.code_is_drawn = true;
}

void write_new_technique(Ui& ui) {
    start_technique(ui.editor);
    ui.editor.settings().set(key::view::layout, "single");
    edit_code(ui);
}

void TechniqueCode::menu(Ui& ui, const LoadedTechnique& technique) {
    Editor& editor = ui.editor;
    if (ImGui::Button("Technique…", {-1, 0})) ImGui::OpenPopup("technique");
    if (!ImGui::BeginPopup("technique")) return;
    const auto asks = [&](const char* title, Question question, bool possible = true) {
        if (!ImGui::MenuItem(title, nullptr, false, possible)) return;
        question_ = question;
        name_ = question == Question::rename ? technique.manifest.id : "";
    };
    asks("Add a parameter…", Question::parameter);
    asks("Add a pass…", Question::pass);
    ImGui::Separator();
    if (ImGui::MenuItem("New technique")) editor.attempt([&] { write_new_technique(ui); });
    if (ImGui::MenuItem("Make a copy")) editor.attempt([&] { copy_technique(editor); });
    asks("Rename…", Question::rename, !is_given(editor, technique));
    asks("Delete…", Question::remove, !is_given(editor, technique));
    restore_menu(ui);
    if (platform::in_browser()) {
        if (ImGui::MenuItem("Download", nullptr, false, !is_given(editor, technique)))
            ui.dialogs.ask_for_file({"Download", {".zip"}, technique.manifest.id + ".zip", [&editor](const Path& zip) {
                                         save_technique_zip(editor, zip);
                                     }});
    } else if (ImGui::MenuItem("Open folder", nullptr, false, !technique.is_bundled) &&
               !platform::show_folder(technique.manifest.folder)) {
        ImGui::SetClipboardText(to_text(technique.manifest.folder).c_str());
        editor.notify("There is no file manager to open. The folder's path is on the clipboard:\n" +
                      to_text(technique.manifest.folder));
    }
    ImGui::EndPopup();
}

void TechniqueCode::ask(Ui& ui, const LoadedTechnique& technique) {
    using enum Question;
    if (question_ == none) return;
    const std::vector<std::string> kinds{"number", "whole number", "switch", "colour"};
    bool confirmed = false;
    if (question_ == remove) {
        paragraph(fmt::format(
            "Delete {}? It can be restored from this menu.",
            platform::in_browser() ? technique.manifest.id : "the folder " + to_text(technique.manifest.folder)));
    } else {
        begin_row(question_ == parameter ? "New parameter"
                  : question_ == pass    ? "New pass"
                                         : "New name",
                  "Letters from a to z, digits and _.");
        if (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown() &&
            !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup) && !ui.code_has_keyboard)
            ImGui::SetKeyboardFocusHere();
        confirmed = text_field("##name", name_);
    }
    if (question_ == parameter) {
        begin_row("It is a", "");
        kind_ = pick("##kind", kinds[kind_], kinds).value_or(kind_);
    }
    if (question_ == pass) ImGui::Checkbox("At half size", &half_size_);
    confirmed = toggle(question_ == remove   ? "Delete"
                       : question_ == rename ? "Rename"
                                             : "Add",
                       true, px(90)) ||
                confirmed;
    ImGui::SameLine();
    if (ImGui::Button("Cancel", {px(90), 0})) question_ = none;
    if (!confirmed) return;
    ui.editor.attempt([&] {
        if (question_ == parameter) file_ = add_parameter(ui.editor, name_, kinds[kind_]);
        if (question_ == pass) ui.editor.code.drafts.open(file_ = add_pass(ui.editor, name_, half_size_));
        if (question_ == rename) rename_technique(ui.editor, name_);
        if (question_ == remove) delete_technique(ui.editor);
        if (question_ == parameter || question_ == pass)
            followed_ = ui.editor.pane().technique + "/" + ui.editor.pane().buffer;
        question_ = none;
    });
}

void TechniqueCode::draw(Ui& ui) {
    Editor& editor = ui.editor;
    const auto technique = selected_technique(editor);
    if (!technique) return paragraph("This pane shows a picture, which has no code.", Face::regular, colors::dim);
    const Path& folder = technique->manifest.folder;
    const std::vector<Path> files = files_of(*technique, editor.code.drafts);
    const auto shown_name = [&] { return editor.pane().technique + "/" + editor.pane().buffer; };
    const bool is_listed = std::ranges::count(files, file_) > 0;
    // debug_show changes the buffer while its author is typing, perhaps in an included file.
    if ((std::exchange(followed_, shown_name()) != shown_name() && !ui.code_has_keyboard) || !is_listed)
        file_ = shader_of(*technique, editor.pane().buffer);

    std::vector<std::string> names;
    names.reserve(files.size());
    for (const Path& file : files) names.push_back(short_name(file, folder));
    const float width = ImGui::GetContentRegionAvail().x;
    ImGui::SetNextItemWidth(0.46F * width);
    if (const auto picked = pick("##file", short_name(file_, folder), names)) file_ = files[*picked];
    tooltip("The technique's shaders, and its manifest, which lists its passes and parameters.\n" + to_text(file_));
    ImGui::SameLine();
    ImGui::SetNextItemWidth(0.29F * width);
    buffer_picker(editor, technique->manifest);
    ImGui::SameLine();
    menu(ui, *technique);
    ask(ui, *technique);
    if (selected_technique(editor) != technique) return;

    const ShownPanes::PaneState& state = editor.shown().pane(editor.pane_index());
    const auto problem = editor.catalog.problems().find(folder);
    const Path file = file_;
    file_ = pane_.draw(
        ui,
        {.file = file,
         .editable = [&]() -> Draft& { return editable_draft(editor, file); },
         .given_names = [&] { return names_for(*technique, file); },
         .convert = [&](const std::string& text) { return conversion_of_file(*technique, file, text); },
         .error = problem != editor.catalog.problems().end() ? problem->second : state.error,
         .warning = join(state.warnings, "\n"),
         .all_well = is_given(editor, *technique)
                         ? "This technique came with doflab or the course. Type in it, and you get a copy of your own."
                     : ui.code_has_keyboard ? "The picture follows as you type, and what works is saved.\nCtrl+Space "
                                              "completes · Ctrl+F finds · Ctrl+/ comments · Esc leaves the code"
                                            : "Click in the code, or press C, to type."});
    followed_ = shown_name();
}

}  // namespace doflab::editor

#include "editor/model/actions.hpp"
#include "editor/model/exercises.hpp"
#include "editor/panels/commands.hpp"
#include "editor/panels/panels.hpp"

namespace doflab::editor {
namespace {

void menu(const char* title, const std::function<void()>& items) {
    ImGui::PushStyleColor(ImGuiCol_Button, 0);
    if (ImGui::Button(title)) ImGui::OpenPopup(title);
    ImGui::PopStyleColor();
    ImGui::SetNextWindowPos({ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y + px(3)});
    if (ImGui::BeginPopup(title)) {
        items();
        ImGui::EndPopup();
    }
    ImGui::SameLine(0, 0);
}

void file_list(Ui& ui, const char* title, const std::vector<Path>& files,
               const std::function<void(const Path&)>& open) {
    if (!ImGui::BeginMenu(title, !files.empty())) return;
    for (const Path& file : std::vector(files)) {
        ImGui::PushID(to_text(file).c_str());
        if (ImGui::MenuItem(label(to_text(file.filename())).c_str())) ui.editor.attempt([&] { open(file); });
        tooltip(to_text(file));
        ImGui::PopID();
    }
    ImGui::EndMenu();
}

void command_items(Ui& ui, std::string_view name) {
    for (const Command& command : commands()) {
        if (command.menu != name) continue;
        ui.offers_copy = ui.offers_copy || std::string_view(command.title).starts_with("Copy");
        if (ImGui::MenuItem(command.title, command.keys, false, !command.enabled || command.enabled(ui)))
            ui.editor.attempt([&] { command.run(ui, 0); });
        if (std::string_view(command.title) == "Contents and glossary" && ImGui::BeginMenu("Exercises")) {
            exercise_items(ui);
            ImGui::EndMenu();
        }
        if (std::string_view(command.title) != "Open…") continue;
        Session& session = ui.editor.session;
        file_list(ui, "Open recent", session.memory.recent,
                  [&](const Path& file) { ui.dialogs.open_files(ui.editor, {file}); });
        file_list(ui, "Open unsaved work", session.unsaved_files(), [&](const Path& file) { ui.editor.resume(file); });
    }
}

void flag_button(Ui& ui, const std::string& key) {
    const Declaration& declaration = core_schema().at(key);
    if (toggle(declaration.label, ui.editor.flag(key))) ui.editor.settings()[key] = !ui.editor.flag(key);
    tooltip(declaration.help);
}

}  // namespace

void scene_picker(Editor& editor) {
    static const std::vector<std::string> scenes = bundled_scenes();
    if (const auto picked = pick("##scene", editor.can_show() ? editor.shown().lab().input()->name : "", scenes)) {
        editor.attempt([&] { open_input(editor, {{key::input::scene, scenes[*picked]}}); });
    }
    tooltip("A bundled scene. Drop a file on the window, or use File › Open, for your own.");
}

void menu_bar(Ui& ui) {
    Editor& editor = ui.editor;
    for (const char* name : {"File", "Edit", "View", "Course", "Help"}) menu(name, [&] { command_items(ui, name); });
    if (!editor.session.memory.all_controls || !open_exercise_id(editor).empty()) return;
    ImGui::SameLine(0, px(14));
    ImGui::SetNextItemWidth(px(150));
    scene_picker(editor);

    // With very large text there is room for the menus only; they reach all that the buttons do.
    if (ImGui::GetWindowWidth() < px(800)) return;
    ImGui::SameLine(0, px(14));
    for (const Layout& layout : layouts) {
        if (toggle(layout.title, editor.get(key::view::layout) == layout.id))
            editor.settings().set(key::view::layout, layout.id);
        ImGui::SameLine(0, px(2));
    }
    if (ImGui::GetWindowWidth() < px(930)) return;
    ImGui::SameLine(0, px(14));
    flag_button(ui, key::view::probe);
    ImGui::SameLine(0, px(2));
    ImGui::BeginDisabled(!editor.has_reference());
    flag_button(ui, key::view::scores);
    ImGui::EndDisabled();
    if (ImGui::GetWindowWidth() < px(1080)) return;
    for (const auto& [title, id] : {std::pair("Peaking", "peaking"), {"Zones", "zones"}}) {
        ImGui::SameLine(0, px(2));
        const bool on = editor.get(key::display::overlay) == id;
        if (toggle(title, on)) editor.settings().set(key::display::overlay, on ? "none" : id);
        tooltip(core_schema().at(key::display::overlay).help);
    }
    if (ImGui::GetWindowWidth() < px(1200)) return;
    ImGui::SameLine(ImGui::GetWindowWidth() - px(126));
    if (ImGui::Button("Fewer controls", {px(120), 0})) editor.session.memory.all_controls = false;
}

}  // namespace doflab::editor

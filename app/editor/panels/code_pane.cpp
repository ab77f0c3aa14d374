#include "editor/panels/code_pane.hpp"

#include <GLFW/glfw3.h>

#include "base/names.hpp"
#include "editor/model/user_code.hpp"

namespace doflab::editor {
namespace {

/// An answer's messages give only its file's name.
bool is_about(const CodeMark& mark, const Path& file) {
    return mark.file == file || mark.file == file.filename();
}

/// Without folders, and without the quoted line, which the pane shows.
std::string shortened(const std::string& message, const Path& file) {
    std::vector<std::string> lines;
    for (const std::string& line : split(message, '\n')) {
        const std::vector<CodeMark> marks = marks_in(line);
        const std::size_t digits = line.find_first_not_of("0123456789");
        if (!marks.empty() && !lines.empty()) break;  // later errors often follow from the first
        if (!marks.empty()) {
            lines.push_back(fmt::format(
                "{} {}: {}", is_about(marks[0], file) ? "Line" : to_text(marks[0].file.filename()) + ", line",
                marks[0].line, marks[0].words));
        } else if (digits == 0 || digits == std::string::npos || line.compare(digits, 2, " |") != 0) {
            const std::string folder = to_text(file.parent_path() / "");
            lines.push_back(line.starts_with(folder) ? line.substr(folder.size()) : line);
        }
    }
    return join(lines, "\n");
}

void rival_row(Drafts& drafts, Draft& draft) {
    paragraph("Another program has changed this file too. Ctrl+Z brings back the one that you do not keep.",
              Face::regular, colors::accent);
    if (ImGui::Button("Keep mine")) drafts.settle(draft, true);
    ImGui::SameLine();
    if (ImGui::Button("Take the other")) drafts.settle(draft, false);
}

void others_row(Drafts& drafts, Draft& draft) {
    paragraph(draft.others.size() == 1
                  ? "You also have another version of this file. Both are kept until you drop one."
                  : fmt::format("You also have {} other versions of this file. All are kept until you drop them.",
                                draft.others.size()),
              Face::regular, colors::accent);
    if (ImGui::Button("Show the other")) drafts.show_other(draft);
    ImGui::SameLine();
    if (ImGui::Button("Drop the other")) drafts.drop_other(draft);
    tooltip("Keeps what is shown. Ctrl+Z in the code brings back the other.");
}

}  // namespace

void CodePane::go_to(Ui& ui, const CodeMark& mark, Path& next) {
    if (!is_about(mark, next)) next = mark.file;
    TextBuffer& text = ui.editor.code.drafts.open(next).text;
    const std::size_t end = text.offset_at(mark.line - 1, 1e9);
    text.select(end, end);
    view_.reveal_cursor();
    ui.code_has_keyboard = true;
}

void CodePane::take_keys(Ui& ui, CodeText& code, Draft*& draft, const std::vector<CodeMark>& marks, Path& next) {
    for (const Stroke& stroke : std::exchange(ui.code_strokes, {})) {
        const bool with_ctrl = (stroke.modifiers & GLFW_MOD_CONTROL) != 0;
        const int key = stroke.key;
        if (keys_.press(stroke, code)) {
            view_.reveal_cursor();
        } else if (key == GLFW_KEY_ESCAPE) {
            ui.code_has_keyboard = false;
        } else if (key == GLFW_KEY_F8 && !marks.empty()) {
            go_to(ui, marks[0], next);
        } else if (with_ctrl && (key == 'S' || key == GLFW_KEY_ENTER)) {
            if (key == 'S') ui.editor.code.drafts.save(*draft);
            ui.editor.code.run_soon();
        } else if (with_ctrl && (key == GLFW_KEY_EQUAL || key == GLFW_KEY_KP_ADD || key == GLFW_KEY_MINUS ||
                                 key == GLFW_KEY_KP_SUBTRACT || key == '0')) {
            ui.editor.session.memory.zoom_text(key == '0'                                        ? 0
                                               : key == GLFW_KEY_EQUAL || key == GLFW_KEY_KP_ADD ? 1
                                                                                                 : -1);
        }
    }
}

Path CodePane::draw(Ui& ui, const Subject& subject) {
    Drafts& drafts = ui.editor.code.drafts;
    Draft* draft = &drafts.open(subject.file);
    Path next = subject.file;
    CodeText code{&draft->text,
                  [&]() -> TextBuffer& {
                      if (draft->file == subject.file) draft = &subject.editable();
                      next = draft->file;
                      return draft->text;
                  },
                  subject.given_names, extension_of(subject.file) == ".toml"};
    const std::string& message = subject.error.empty() ? subject.warning : subject.error;
    const ImU32 color = subject.error.empty() ? colors::accent : colors::error;
    const std::vector<CodeMark> marks = marks_in(message);
    ui.editor.attempt([&] { take_keys(ui, code, draft, marks, next); });
    if (draft->rival) ui.editor.attempt([&] { rival_row(drafts, *draft); });
    if (!draft->rival && !draft->others.empty()) others_row(drafts, *draft);

    std::map<int, CodeView::Mark> marked;
    if (!marks.empty() && is_about(marks[0], draft->file)) marked[marks[0].line] = {marks[0].words, color};
    const std::string words = message.empty() ? subject.all_well : shortened(message, draft->file);
    const vec2 room = remaining_area().size();
    // The foot keeps its height while it can, so that the code does not jump as errors come and go.
    const float foot = std::clamp(Painter::text_size(words, Face::regular, room.x).y + px(10),
                                  std::min(px(60), room.y / 2), room.y / 2);
    ImGui::PushID(to_text(draft->file).c_str());
    const bool clicked = view_.draw(code, keys_, marked, ui.code_has_keyboard, room.y - foot);
    ImGui::PopID();
    if (const float wheel = ImGui::GetIO().MouseWheel; wheel != 0 && ImGui::GetIO().KeyCtrl && ImGui::IsItemHovered())
        ui.editor.session.memory.zoom_text(wheel > 0 ? 1 : -1);
    if (ImGui::IsMouseClicked(0) && !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem))
        ui.code_has_keyboard = false;
    if (clicked) ui.code_has_keyboard = true;

    paragraph(words, message.empty() ? Face::small : Face::regular, message.empty() ? colors::dim : color);
    if (!marks.empty()) tooltip("Click, or press F8, to go to that line.");
    if (!marks.empty() && ImGui::IsItemClicked()) ui.editor.attempt([&] { go_to(ui, marks[0], next); });
    ui.code_is_drawn = true;
    return next;
}

}  // namespace doflab::editor

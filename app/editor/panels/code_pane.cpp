#include "editor/panels/code_pane.hpp"

#include <GLFW/glfw3.h>

#include "base/names.hpp"
#include "editor/model/user_code.hpp"
#include "editor/ui/prose.hpp"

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

void CodePane::draw_words(Ui& ui, const Subject& subject, CodeText& code, const std::string& words, float height) {
    const bool is_well = subject.error.empty() && subject.warning.empty();
    const ImU32 color = !subject.error.empty() ? colors::error
                        : subject.has_passed   ? colors::sharp
                        : is_well              ? colors::dim
                                               : colors::accent;
    ImGui::PushStyleColor(ImGuiCol_ChildBg,
                          with_alpha(color, subject.is_answer ? (subject.has_passed ? 0.22F : 0.1F) : 0));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(subject.is_answer ? px(10) : 0, px(4)));
    begin_padded_child("words", {0, height});
    ImGui::PopStyleVar();
    ImGui::PopStyleColor();
    if (subject.error.empty()) {
        conversion_ = {};
        converted_.clear();
    } else if (std::exchange(converted_, code.text->text()) != code.text->text()) {
        conversion_ = subject.convert(converted_);
    }
    if (!conversion_.changes.empty() && conversion_.text != converted_) {
        if (toggle("Make these changes", true)) {
            ui.editor.attempt([&] { code.editable().set_text(conversion_.text); });
            ui.editor.code.run_soon();
            ui.code_has_keyboard = true;
        }
        tooltip(join(conversion_.changes, "\n") + "\nCtrl+Z undoes them.");
    }
    if (subject.has_passed) paragraph("Well done: every check passes.", Face::lesson_heading, colors::sharp);
    if (subject.is_answer && subject.error.empty()) {
        prose(words, subject.has_passed ? Face::regular : Face::lesson, is_well ? colors::dim : colors::text);
    } else {
        paragraph(words, is_well ? Face::small : Face::regular, color);
    }
    words_height_ = ImGui::GetCursorPosY() + px(4);
    ImGui::EndChild();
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

    Inspector& inspector = ui.editor.inspector;
    const Path shader = code.is_manifest ? Path() : subject.shader.empty() ? draft->file : subject.shader;
    if (std::exchange(inspector.file, shader) != shader) inspector.pinned.reset();
    CodeView::Margins margins;
    if (!marks.empty() && is_about(marks[0], draft->file)) margins.marks[marks[0].line] = {marks[0].words, color};
    // The words keep their room while they can, so that the code does not jump as errors come and go.
    const float room = remaining_area().size().y;
    const float words_height = std::clamp(words_height_, std::min(px(60), room / 2), room / 2);
    std::optional<CodeMark> wanted;
    const auto say = [&] {
        draw_words(ui, subject, code, message.empty() ? subject.all_well : shortened(message, draft->file),
                   words_height);
        if (marks.empty() || !conversion_.changes.empty()) return;
        tooltip("Click, or press F8, to go to that line.");
        if (ImGui::IsItemClicked()) wanted = marks[0];
    };
    if (subject.is_answer) say();
    if (!code.is_manifest) {
        if (const auto mark = ValuesBesideCode::draw_bar(ui)) wanted = mark;
        ValuesBesideCode::fill(margins, inspector, draft->text, subject.is_answer);
    }
    const float height =
        remaining_area().size().y - (subject.is_answer ? 0 : words_height + ImGui::GetStyle().ItemSpacing.y);
    ImGui::PushID(to_text(draft->file).c_str());
    const CodeView::Use use = view_.draw(code, keys_, margins, ui.code_has_keyboard, std::max(height, 1.0F));
    ImGui::PopID();
    if (const float wheel = ImGui::GetIO().MouseWheel; wheel != 0 && ImGui::GetIO().KeyCtrl && ImGui::IsItemHovered())
        ui.editor.session.memory.zoom_text(wheel > 0 ? 1 : -1);
    if (ImGui::IsMouseClicked(0) && !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem))
        ui.code_has_keyboard = false;
    if (use.clicked_text) ui.code_has_keyboard = true;
    if (const auto mark = values_.follow(ui, use, draft->text)) wanted = mark;
    if (!subject.is_answer) say();
    if (wanted && wanted->file == subject.shader) wanted->file = next;
    if (wanted && (!subject.is_answer || is_about(*wanted, next))) ui.editor.attempt([&] { go_to(ui, *wanted, next); });
    ui.code_is_drawn = true;
    return next;
}

}  // namespace doflab::editor

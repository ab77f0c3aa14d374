#include "editor/code/code_keys.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace doflab::editor {
namespace {

using Motion = TextBuffer::Motion;

constexpr int ctrl = GLFW_MOD_CONTROL;
constexpr int shift = GLFW_MOD_SHIFT;

std::string clipboard() {
    const char* text = ImGui::GetClipboardText();
    return text != nullptr ? text : "";
}

bool is_enter(const Stroke& stroke) {
    return (stroke.key == GLFW_KEY_ENTER || stroke.key == GLFW_KEY_KP_ENTER) && (stroke.modifiers & ctrl) == 0;
}

/// The selection; or without one, the cursor's line.
TextBuffer::Span to_copy(const TextBuffer& text) {
    if (text.cursor() != text.anchor()) return text.selection();
    const int line = text.line_of(text.cursor());
    return {text.line_start(line), std::min(text.line_start(line) + text.line(line).size() + 1, text.text().size())};
}

/// The change that a stroke makes, if any.
std::function<void(TextBuffer&)> change_of(const Stroke& stroke, bool is_manifest) {
    const auto is = [&](int key, int modifiers = 0) { return stroke == Stroke{key, modifiers}; };
    const bool by_word = (stroke.modifiers & ctrl) != 0;
    if (stroke.character != 0) return [stroke](TextBuffer& text) { text.type(utf8_of(stroke.character)); };
    if (is_enter(stroke)) return &TextBuffer::new_line;
    if (is(GLFW_KEY_TAB)) return &TextBuffer::indent;
    if (is(GLFW_KEY_TAB, shift)) return &TextBuffer::outdent;
    if (is('V', ctrl) || is(GLFW_KEY_INSERT, shift)) return [](TextBuffer& text) { text.paste(clipboard()); };
    if (is('X', ctrl)) {
        return [](TextBuffer& text) {
            text.select(to_copy(text).start, to_copy(text).end);
            ImGui::SetClipboardText(std::string(text.text_of(text.selection())).c_str());
            text.paste("");
        };
    }
    // On many keyboards / needs Shift, so Ctrl+K does the same.
    if (is(GLFW_KEY_SLASH, ctrl) || is(GLFW_KEY_KP_DIVIDE, ctrl) || is('K', ctrl))
        return [is_manifest](TextBuffer& text) { text.toggle_comment(is_manifest ? "#" : "//"); };
    if (stroke.key == GLFW_KEY_BACKSPACE)
        return [by_word](TextBuffer& text) { text.erase(by_word ? Motion::word_left : Motion::left); };
    if (stroke.key == GLFW_KEY_DELETE)
        return [by_word](TextBuffer& text) { text.erase(by_word ? Motion::word_right : Motion::right); };
    return nullptr;
}

}  // namespace

std::vector<glsl::Name> CodeText::names() const {
    if (is_manifest) return {};
    std::vector<glsl::Name> all = glsl::declared_names(text->text(), true);
    std::ranges::move(given_names(), std::back_inserter(all));
    return all;
}

void CodeKeys::close_lists() {
    offers.clear();
    sought.reset();
}

bool CodeKeys::move(const Stroke& stroke, TextBuffer& text) const {
    struct Binding {
        int key;
        Motion plain;
        Motion with_ctrl;
    };
    constexpr std::array<Binding, 4> bindings{{{GLFW_KEY_LEFT, Motion::left, Motion::word_left},
                                               {GLFW_KEY_RIGHT, Motion::right, Motion::word_right},
                                               {GLFW_KEY_HOME, Motion::line_start, Motion::text_start},
                                               {GLFW_KEY_END, Motion::line_end, Motion::text_end}}};
    const bool selecting = (stroke.modifiers & shift) != 0;
    const auto binding = std::ranges::find(bindings, stroke.key, &Binding::key);
    if (binding != bindings.end())
        text.move((stroke.modifiers & ctrl) != 0 ? binding->with_ctrl : binding->plain, selecting);
    const int lines = stroke.key == GLFW_KEY_UP          ? -1
                      : stroke.key == GLFW_KEY_DOWN      ? 1
                      : stroke.key == GLFW_KEY_PAGE_UP   ? -page_lines
                      : stroke.key == GLFW_KEY_PAGE_DOWN ? page_lines
                                                         : 0;
    if (lines != 0) text.move_lines(lines, selecting);
    return binding != bindings.end() || lines != 0;
}

bool CodeKeys::press_in_find_bar(const Stroke& stroke, TextBuffer& text) {
    if (stroke == Stroke{'F', ctrl}) {
        const std::string_view selected = text.text_of(text.selection());
        if (!selected.empty() && selected.find('\n') == std::string_view::npos) last_sought_ = selected;
        sought = last_sought_;
        found = replaces_sought_ = true;
        return true;
    }
    if (stroke.key == GLFW_KEY_F3 || (sought && is_enter(stroke))) {
        found = text.find(last_sought_, (stroke.modifiers & shift) != 0);
        return true;
    }
    if (!sought || (stroke.character == 0 && stroke.key != GLFW_KEY_BACKSPACE && stroke != Stroke{'V', ctrl}))
        return false;
    TextBuffer letters(std::exchange(replaces_sought_, false) ? "" : last_sought_);
    letters.move(Motion::text_end);
    change_of(stroke, false)(letters);
    sought = last_sought_ = letters.line(0);
    text.select(text.selection().start, text.selection().start);
    found = text.find(last_sought_) || last_sought_.empty();
    return true;
}

void CodeKeys::offer(const CodeText& code, std::size_t least_letters) {
    const TextBuffer& text = *code.text;
    const TextBuffer::Span word = text.word_at(text.cursor());
    const std::string_view before = text.text_of({text.line_start(text.line_of(word.start)), word.start});
    const bool is_name = word.end == text.cursor() && word.end - word.start >= least_letters &&
                         !before.ends_with('.') && before.find("//") == std::string_view::npos;
    offers = is_name ? completions(code.names(), text.text_of(word)) : std::vector<glsl::Name>();
    chosen_offer = 0;
    has_chosen_ = false;
}

bool CodeKeys::press_in_offers(const Stroke& stroke, CodeText& code) {
    if (offers.empty()) return false;
    if (stroke == Stroke{GLFW_KEY_UP} || stroke == Stroke{GLFW_KEY_DOWN}) {
        chosen_offer = (chosen_offer + (stroke.key == GLFW_KEY_UP ? offers.size() - 1 : 1)) % offers.size();
        return has_chosen_ = true;
    }
    if (stroke != Stroke{GLFW_KEY_TAB} && !(has_chosen_ && is_enter(stroke))) return false;
    TextBuffer& text = *(code.text = &code.editable());
    text.select(text.word_at(text.cursor()).start, text.cursor());
    text.paste(offers[chosen_offer].name);
    offers.clear();
    return true;
}

bool CodeKeys::press(const Stroke& stroke, CodeText& code) {
    // Such a key is followed by its character. Windows reports AltGr as Ctrl and Alt.
    const bool only_types =
        stroke.key != 0 && stroke.key < GLFW_KEY_ESCAPE && (stroke.modifiers & (ctrl | GLFW_MOD_ALT)) != ctrl;
    if (only_types || press_in_find_bar(stroke, *code.text) || press_in_offers(stroke, code)) return true;
    const bool had_lists = sought || !offers.empty();
    const bool had_offers = !offers.empty();
    close_lists();
    TextBuffer& text = *code.text;
    if (const auto change = change_of(stroke, code.is_manifest)) {
        code.text = &code.editable();
        change(*code.text);
        if (stroke.character != 0 || (had_offers && stroke.key == GLFW_KEY_BACKSPACE)) offer(code, 2);
    } else if (stroke == Stroke{GLFW_KEY_SPACE, ctrl}) {
        offer(code, 0);
    } else if (stroke == Stroke{'Z', ctrl}) {
        text.undo();
    } else if (stroke == Stroke{'Y', ctrl} || stroke == Stroke{'Z', ctrl | shift}) {
        text.redo();
    } else if (stroke == Stroke{'A', ctrl}) {
        text.select(0, text.text().size());
    } else if (stroke == Stroke{'C', ctrl} || stroke == Stroke{GLFW_KEY_INSERT, ctrl}) {
        ImGui::SetClipboardText(std::string(text.text_of(to_copy(text))).c_str());
    } else {
        return move(stroke, text) || (had_lists && stroke.key == GLFW_KEY_ESCAPE);
    }
    return true;
}

}  // namespace doflab::editor

#include "editor/code/text_buffer.hpp"

#include <algorithm>
#include <utility>

#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"

namespace doflab::editor {
namespace {

std::size_t indentation(std::string_view line) {
    return std::min(line.find_first_not_of(" \t"), line.size());
}

/// How much one step of indentation takes from the line's start.
std::size_t one_indent(std::string_view line) {
    return line.starts_with('\t') ? 1 : std::min({line.find_first_not_of(' '), line.size(), std::size_t{tab_columns}});
}

/// Words are runs of letters of one kind: blanks, letters of names and of other scripts, or marks.
int kind_of(char letter) {
    if (letter == ' ' || letter == '\t' || letter == '\n') return 0;
    return is_name_letter(letter) || (letter & 0x80) != 0 ? 1 : 2;
}

}  // namespace

std::size_t after_character(std::string_view text, std::size_t offset) {
    return offset < text.size() ? offset + first_character(text.substr(offset)).size() : offset;
}

int column_after(std::string_view character, int column) {
    if (character == "\t") return (column / tab_columns + 1) * tab_columns;
    return column + (character.size() > 1 && is_wide(characters_of(character)[0]) ? 2 : 1);
}

int columns_of(std::string_view line) {
    int column = 0;
    for (std::size_t at = 0; at < line.size(); at = after_character(line, at))
        column = column_after(line.substr(at, after_character(line, at) - at), column);
    return column;
}

TextBuffer::TextBuffer(std::string text) : text_(std::move(text)) {
    apply({}, "");
}

std::string_view TextBuffer::line(int index) const {
    return text_of({line_start(index), index + 1 < line_count() ? line_start(index + 1) - 1 : text_.size()});
}

int TextBuffer::line_of(std::size_t offset) const {
    return static_cast<int>(std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin()) - 1;
}

int TextBuffer::column_of(std::size_t offset) const {
    return columns_of(text_of({line_start(line_of(offset)), offset}));
}

std::size_t TextBuffer::offset_at(int line_index, double column) const {
    line_index = std::clamp(line_index, 0, line_count() - 1);
    const std::string_view letters = line(line_index);
    std::size_t at = 0;
    for (int before = 0; at < letters.size(); at = after_character(letters, at)) {
        const int after = column_after(letters.substr(at, after_character(letters, at) - at), before);
        if (column <= 0.5 * (std::exchange(before, after) + after)) break;
    }
    return line_start(line_index) + at;
}

TextBuffer::Span TextBuffer::word_at(std::size_t offset) const {
    Span word{offset, offset};
    while (word.start > 0 && is_name_letter(text_[word.start - 1])) --word.start;
    while (word.end < text_.size() && is_name_letter(text_[word.end])) ++word.end;
    return word;
}

TextBuffer::Span TextBuffer::selection() const {
    return {std::min(anchor_, cursor_), std::max(anchor_, cursor_)};
}

void TextBuffer::select(std::size_t anchor, std::size_t cursor) {
    anchor_ = start_of_character(text_, std::min(anchor, text_.size()));
    cursor_ = start_of_character(text_, std::min(cursor, text_.size()));
    goal_column_ = -1;
    typing_word_ = false;
}

std::size_t TextBuffer::reach(Motion motion) const {
    const int index = line_of(cursor_);
    std::size_t at = cursor_;
    switch (motion) {
        case Motion::left:
            return at > 0 ? start_of_character(text_, at - 1) : 0;
        case Motion::right:
            return after_character(text_, at);
        case Motion::word_left:
            while (at > 0 && kind_of(text_[at - 1]) == 0) --at;
            for (const std::size_t end = at; at > 0 && kind_of(text_[at - 1]) == kind_of(text_[end - 1]);) --at;
            return at;
        case Motion::word_right:
            while (at < text_.size() && kind_of(text_[at]) == 0) ++at;
            for (const std::size_t start = at; at < text_.size() && kind_of(text_[at]) == kind_of(text_[start]);) ++at;
            return at;
        case Motion::line_start:
            at = line_start(index) + indentation(line(index));
            return at == cursor_ ? line_start(index) : at;
        case Motion::line_end:
            return line_start(index) + line(index).size();
        case Motion::text_start:
            return 0;
        case Motion::text_end:
            break;
    }
    return text_.size();
}

void TextBuffer::move(Motion motion, bool selecting) {
    std::size_t to = reach(motion);
    if (!selecting && anchor_ != cursor_ && motion == Motion::left) to = selection().start;
    if (!selecting && anchor_ != cursor_ && motion == Motion::right) to = selection().end;
    select(selecting ? anchor_ : to, to);
}

void TextBuffer::move_lines(int count, bool selecting) {
    const int goal = goal_column_ >= 0 ? goal_column_ : column_of(cursor_);
    const std::size_t to = offset_at(line_of(cursor_) + count, goal);
    select(selecting ? anchor_ : to, to);
    goal_column_ = goal;
}

bool TextBuffer::find(std::string_view letters, bool backwards) {
    const std::string all = lower_case(text_);
    const std::string wanted = lower_case(letters);
    const Span from = selection();
    std::size_t at = !backwards       ? all.find(wanted, from.end)
                     : from.start > 0 ? all.rfind(wanted, from.start - 1)
                                      : std::string::npos;
    if (at == std::string::npos) at = backwards ? all.rfind(wanted) : all.find(wanted);
    if (wanted.empty() || at == std::string::npos) return false;
    select(at, at + wanted.size());
    return true;
}

TextBuffer::Change TextBuffer::apply(Span span, std::string_view text) {
    Change back{{span.start, span.start + text.size()}, std::string(text_of(span)), anchor_, cursor_};
    text_.replace(span.start, span.end - span.start, text);
    line_starts_.assign(1, 0);
    for (std::size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1))
        line_starts_.push_back(at + 1);
    select(back.span.end, back.span.end);
    ++version_;
    return back;
}

void TextBuffer::replace(Span span, std::string_view text) {
    if (text_of(span) == text) return select(span.end, span.end);
    undo_.push_back(apply(span, text));
    redo_.clear();
}

void TextBuffer::travel(std::vector<Change>& from, std::vector<Change>& to) {
    if (from.empty()) return;
    to.push_back(apply(from.back().span, from.back().text));
    select(from.back().anchor, from.back().cursor);
    from.pop_back();
}

void TextBuffer::forget_history() {
    undo_.clear();
    redo_.clear();
    typing_word_ = false;
}

void TextBuffer::paste(std::string text) {
    replace(selection(), decode_text(std::move(text)));
}

void TextBuffer::type(std::string_view character) {
    Span span = selection();
    const std::string_view before = text_of({line_start(line_of(span.start)), span.start});
    if (character == "}" && indentation(before) == before.size()) span.start -= one_indent(before);
    const bool is_letter = kind_of(character[0]) == 1;
    const bool joins = typing_word_ && is_letter && !undo_.empty() && undo_.back().span.end == span.start;
    const std::size_t steps = undo_.size();
    replace(span, character);
    if (joins) {
        undo_.pop_back();
        undo_.back().span.end = cursor_;
    }
    typing_word_ = is_letter && (joins || undo_.size() > steps);
}

void TextBuffer::new_line() {
    const std::string_view before = text_of({line_start(line_of(selection().start)), selection().start});
    replace(selection(), "\n" + std::string(before.substr(0, indentation(before))) +
                             std::string(trimmed(before).ends_with('{') ? tab_columns : 0, ' '));
}

void TextBuffer::erase(Motion motion) {
    if (anchor_ != cursor_) return replace(selection(), "");
    const std::string_view before = text_of({line_start(line_of(cursor_)), cursor_});
    // In the indentation, Backspace goes back a whole step.
    const bool outdents =
        motion == Motion::left && !before.empty() && before.find_first_not_of(' ') == std::string_view::npos;
    const std::size_t to = outdents ? cursor_ - 1 - (before.size() - 1) % tab_columns : reach(motion);
    replace({std::min(cursor_, to), std::max(cursor_, to)}, "");
}

std::pair<int, int> TextBuffer::selected_lines() const {
    // A selection that ends at a line's start leaves that line out.
    return {line_of(selection().start), line_of(selection().end - (anchor_ != cursor_ ? 1 : 0))};
}

template <typename Rewrite>
void TextBuffer::rewrite_selected_lines(const Rewrite& rewrite) {
    const auto [first, last] = selected_lines();
    std::vector<std::string> lines;
    for (int index = first; index <= last; ++index) lines.push_back(rewrite(std::string(line(index))));
    const Span span{line_start(first), line_start(last) + line(last).size()};
    const bool had_selection = anchor_ != cursor_;
    const std::size_t from_end = had_selection ? 0 : span.end - cursor_;
    replace(span, join(lines, "\n"));
    const std::size_t cursor = cursor_ - std::min(from_end, cursor_ - span.start);
    select(had_selection ? span.start : cursor, cursor);
}

void TextBuffer::indent() {
    if (anchor_ == cursor_)
        return replace(selection(), std::string(tab_columns - column_of(cursor_) % tab_columns, ' '));
    rewrite_selected_lines(
        [](const std::string& letters) { return letters.empty() ? letters : std::string(tab_columns, ' ') + letters; });
}

void TextBuffer::outdent() {
    rewrite_selected_lines([](const std::string& letters) { return letters.substr(one_indent(letters)); });
}

void TextBuffer::toggle_comment(std::string_view mark) {
    const auto [first, last] = selected_lines();
    std::size_t margin = std::string::npos;
    bool all_marked = true;
    for (int index = first; index <= last; ++index) {
        const std::size_t start = indentation(line(index));
        if (start == line(index).size()) continue;
        margin = std::min(margin, start);
        all_marked = all_marked && line(index).substr(start).starts_with(mark);
    }
    rewrite_selected_lines([&](std::string letters) {
        const std::size_t start = indentation(letters);
        if (start == letters.size()) return letters;
        if (!all_marked) return letters.insert(margin, std::string(mark) + " ");
        return letters.erase(start, mark.size() + (letters[start + mark.size()] == ' ' ? 1 : 0));
    });
}

void TextBuffer::set_text(const std::string& text) {
    const std::size_t start = start_of_character(
        text_, std::mismatch(text_.begin(), text_.end(), text.begin(), text.end()).first - text_.begin());
    Span old{start, text_.size()};
    std::size_t end = text.size();
    for (; old.end > start && end > start && text_[old.end - 1] == text[end - 1]; --end) --old.end;
    const auto moved = [&](std::size_t place) {
        return place >= old.end ? place - old.end + end : std::min(place, end);
    };
    const std::size_t anchor = moved(anchor_);
    const std::size_t cursor = moved(cursor_);
    replace(old, std::string_view(text).substr(start, end - start));
    select(anchor, cursor);
}

}  // namespace doflab::editor

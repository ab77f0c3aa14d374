#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace doflab::editor {

inline constexpr int tab_columns = 4;

/// Where the character that starts at `offset` ends.
std::size_t after_character(std::string_view text, std::size_t offset);
/// The column after a character that starts at `column`. Chinese characters take two, and a tab goes to the next stop.
int column_after(std::string_view character, int column);
int columns_of(std::string_view line);

/// UTF-8 text that is being edited, with a cursor, a selection and an undo history. It knows nothing of drawing.
/// Places are offsets in bytes, and always lie between characters. Lines are counted from 0.
class TextBuffer {
public:
    enum class Motion { left, right, word_left, word_right, line_start, line_end, text_start, text_end };
    struct Span {
        std::size_t start = 0;
        std::size_t end = 0;
    };

    explicit TextBuffer(std::string text = {});

    const std::string& text() const { return text_; }
    /// Goes up with every change of the text.
    int version() const { return version_; }
    int line_count() const { return static_cast<int>(line_starts_.size()); }
    std::string_view line(int index) const;
    std::size_t line_start(int index) const { return line_starts_.at(index); }
    int line_of(std::size_t offset) const;
    int column_of(std::size_t offset) const;
    /// The nearest place to that line and column.
    std::size_t offset_at(int line_index, double column) const;
    /// The name that touches the place; empty if none does.
    Span word_at(std::size_t offset) const;
    std::string_view text_of(Span span) const {
        return std::string_view(text_).substr(span.start, span.end - span.start);
    }

    std::size_t cursor() const { return cursor_; }
    std::size_t anchor() const { return anchor_; }
    Span selection() const;
    void select(std::size_t anchor, std::size_t cursor);
    void move(Motion motion, bool selecting = false);
    void move_lines(int count, bool selecting = false);
    /// Selects the next or the last place that has these letters in any case, going round the end if need be.
    bool find(std::string_view letters, bool backwards = false);

    /// Puts text in the selection's place. It may have any encoding and line ends.
    void paste(std::string text);
    /// The same for one typed character. A word's are undone together, and a } goes under its {.
    void type(std::string_view character);
    /// Indents the new line as this one is, or one step more after a {.
    void new_line();
    /// Erases the selection; or without one, as far as the motion goes.
    void erase(Motion motion);
    /// Tab and Shift+Tab.
    void indent();
    void outdent();
    /// Puts `mark` before the selection's lines; or takes it away, if all have it.
    void toggle_comment(std::string_view mark);
    /// One step of undo. The cursor stays with what is around it.
    void set_text(const std::string& text);

    void undo() { travel(undo_, redo_); }
    void redo() { travel(redo_, undo_); }
    void forget_history();

private:
    /// What puts the text back as it was.
    struct Change {
        Span span;
        std::string text;
        std::size_t anchor = 0;
        std::size_t cursor = 0;
    };

    std::size_t reach(Motion motion) const;
    Change apply(Span span, std::string_view text);
    void replace(Span span, std::string_view text);
    void travel(std::vector<Change>& from, std::vector<Change>& to);
    template <typename Rewrite>
    void rewrite_selected_lines(const Rewrite& rewrite);
    std::pair<int, int> selected_lines() const;

    std::string text_;
    std::vector<std::size_t> line_starts_;
    std::size_t anchor_ = 0;
    std::size_t cursor_ = 0;
    int goal_column_ = -1;      // that moving up and down returns to
    bool typing_word_ = false;  // so the next letter joins the last step of undo
    int version_ = 0;
    std::vector<Change> undo_;
    std::vector<Change> redo_;
};

}  // namespace doflab::editor

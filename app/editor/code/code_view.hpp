#pragma once

#include <map>

#include "editor/code/code_keys.hpp"
#include "editor/ui/painter.hpp"

namespace doflab::editor {

/// Draws code with its line numbers, colours, marks and lists, and lets the pointer select in it.
class CodeView {
public:
    struct Mark {
        std::string words;
        ImU32 color;
    };

    /// `marks` are by line, counted from 1. Returns whether it was clicked.
    bool draw(const CodeText& code, CodeKeys& keys, const std::map<int, Mark>& marks, bool has_keyboard, float height);
    /// Scrolls to the cursor at the next drawing.
    void reveal_cursor() { reveals_ = true; }

private:
    /// Where characters go.
    struct Grid {
        vec2 origin;  // of the first line's first column
        vec2 cell;
        Rect visible;  // without the line numbers

        vec2 at(int line, int column) const { return origin + cell * vec2(column, line); }
    };

    void recolor(const CodeText& code);
    void scroll_to_cursor(const TextBuffer& text, const Grid& grid);
    void follow_pointer(TextBuffer& text, const Grid& grid);
    void draw_line(const TextBuffer& text, const Grid& grid, int line) const;

    std::string colored_;        // the text that the next two are of
    std::vector<ImU32> colors_;  // of each byte
    int widest_columns_ = 0;
    bool reveals_ = false;
    bool drags_ = false;
};

}  // namespace doflab::editor

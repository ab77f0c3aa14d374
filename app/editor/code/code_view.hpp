#pragma once

#include <map>

#include "editor/code/code_keys.hpp"
#include "editor/code/line_values.hpp"
#include "editor/ui/painter.hpp"

namespace doflab::editor {

/// Draws code with its line numbers, colours, marks and lists, and lets the pointer select in it.
class CodeView {
public:
    struct Mark {
        std::string words;
        ImU32 color;
    };

    /// What is shown beside the text. Lines are counted from 1.
    struct Margins {
        std::map<int, Mark> marks;
        FileValues values;
        bool values_are_old = false;
        int lit_site = 0;
    };
    /// What the pointer has done.
    struct Use {
        bool clicked_text = false;
        std::optional<Chip> pointed_chip;
        std::optional<Chip> pressed_chip;         // a slider's for as long as it is held, with the pointer's share
        std::optional<std::size_t> pointed_name;  // an offset in it
    };

    Use draw(const CodeText& code, CodeKeys& keys, const Margins& margins, bool has_keyboard, float height);
    /// Scrolls to the cursor at the next drawing.
    void reveal_cursor() { reveals_ = true; }

private:
    /// Where characters go.
    struct Grid {
        vec2 origin;  // of the first line's first column
        vec2 cell;
        Rect visible;  // without the line numbers

        const std::vector<int>& first_rows;  // of each line, and of the end

        vec2 at(int line, int column) const { return origin + cell * vec2(column, first_rows[line]); }
        int line_at(float y) const;
    };

    void lay_out(const TextBuffer& text, const FileValues& values, vec2 cell, float width);
    void draw_chips(const Grid& grid, const Margins& margins, int line, bool hovered, Use& use);
    void recolor(const CodeText& code);
    void scroll_to_cursor(const TextBuffer& text, const Grid& grid);
    void follow_pointer(TextBuffer& text, const Grid& grid);
    void draw_line(const TextBuffer& text, const Grid& grid, int line, bool is_dimmed) const;

    std::string colored_;        // the text that the next two are of
    std::vector<ImU32> colors_;  // of each byte
    int widest_columns_ = 0;
    std::vector<int> first_rows_;
    std::map<int, int> rows_under_;  // by line. They only grow, so that the code stands still while the values change
    std::map<int, std::vector<Rect>> chip_boxes_;
    std::optional<std::pair<Chip, Rect>> held_chip_;
    bool reveals_ = false;
    bool drags_ = false;
};

}  // namespace doflab::editor

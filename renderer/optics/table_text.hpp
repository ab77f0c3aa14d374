#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace doflab {

/// One line of a table of numbers, in lower case and with typeset signs and spaces made plain.
struct TableLine {
    int number = 0;
    /// Between its tabs, semicolons, bars or commas, with the empty ones. Without any of those, its words.
    std::vector<std::string> cells;
    std::vector<std::string> words;  // between any separators, with no empty ones
    bool is_text = false;            // a title, headings or a note, and no row of numbers
};

/// Leaves out empty lines, and comments from "#" on.
std::vector<TableLine> table_lines(std::string_view text);

/// "air" and "flat" mean the same as an empty cell.
bool is_word_for_blank(std::string_view cell);

/// A cell's number, which may have a decimal comma, or be infinite.
std::optional<double> number_in(std::string cell);

}  // namespace doflab

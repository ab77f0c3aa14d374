#include "optics/table_text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"

namespace doflab {
namespace {

constexpr std::string_view digits = "0123456789";

std::string plain(std::string_view typeset) {
    return replaced(replaced(replaced(fold_typography(typeset), "∞", "inf"), "“", "\""), "”", "\"");
}

/// Beside spaces, tabs or semicolons, a comma between digits is a decimal point.
bool has_decimal_commas(std::string_view line) {
    const std::size_t comma = line.find(',');
    const std::size_t last_digit = line.find_last_of(digits);
    if (comma == std::string_view::npos || last_digit == std::string_view::npos) return false;
    const std::size_t space = line.find_first_of(" \t;|", line.find_first_of(digits));
    return line.find('.') == std::string_view::npos && line.find(", ") == std::string_view::npos &&
           line.find(",\t") == std::string_view::npos && line.find(",,") == std::string_view::npos &&
           space < last_digit;
}

std::vector<std::string> words_of(std::string line) {
    std::ranges::replace(line, ',', has_decimal_commas(line) ? '.' : ' ');
    for (const char separator : {';', '|', '"'}) std::ranges::replace(line, separator, ' ');
    std::vector<std::string> words;
    for (std::string_view rest = line, word; !(word = take_word(rest)).empty();) {
        if (word != "mm") words.emplace_back(word);
    }
    return words;
}

/// A separator within quotes is part of its cell.
std::vector<std::string> split_quoted(std::string_view line, char separator) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (const char letter : line) {
        if (letter == '"') {
            quoted = !quoted;
        } else if (letter == separator && !quoted) {
            cells.emplace_back();
        } else {
            cells.back() += letter;
        }
    }
    for (std::string& cell : cells) cell = std::string(trimmed(cell));
    return cells;
}

std::vector<std::string> cells_of(const std::string& line) {
    for (const char separator : {'\t', ';', '|', ','}) {
        if (separator == ',' && line.find('"') == std::string::npos && has_decimal_commas(line)) break;
        if (std::vector<std::string> cells = split_quoted(line, separator); cells.size() > 2) return cells;
    }
    return words_of(line);
}

/// A spreadsheet's errors start with "#" too, and must not hide their row.
std::size_t comment_start(std::string_view line) {
    const std::size_t start = line.find('#');
    const auto is_error = [&](std::string_view error) { return line.substr(start).starts_with(error); };
    constexpr std::array errors{"#n/a", "#div/0!", "#value!", "#ref!", "#name?", "#num!"};
    return start != std::string_view::npos && std::ranges::any_of(errors, is_error) ? line.size() : start;
}

std::ptrdiff_t count_numbers(const std::vector<std::string>& cells) {
    return std::ranges::count_if(cells,
                                 [](const std::string& cell) { return number_in(cell) || is_word_for_blank(cell); });
}

}  // namespace

bool is_word_for_blank(std::string_view cell) {
    return cell == "air" || cell == "flat" || cell == "plane" || cell == "plano";
}

std::optional<double> number_in(std::string cell) {
    if (cell.ends_with("mm")) cell.resize(cell.size() - 2);
    if (cell.starts_with('\'')) cell.erase(0, 1);  // a spreadsheet's mark for text
    if (cell.find(',') < cell.find('.') && cell.find('.') != std::string::npos) std::erase(cell, ',');  // 1,234.5
    std::ranges::replace(cell, ',', '.');
    const std::optional<double> number = to_number<double>(trimmed(cell));
    return number && !std::isnan(*number) ? number : std::nullopt;
}

std::vector<TableLine> table_lines(std::string_view text) {
    std::vector<TableLine> lines;
    for (int number = 1; !text.empty(); ++number) {
        const std::string whole = plain(take_line(text));
        const std::string before_comment = whole.substr(0, comment_start(whole));
        TableLine line{number, cells_of(before_comment), words_of(before_comment)};
        if (whole.find('"') != std::string::npos) {
            line.words = line.cells;
            std::erase(line.words, "");
        }
        const std::ptrdiff_t numbers = count_numbers(line.words);
        const bool mostly_numbers = numbers >= 2 && 2 * numbers >= std::ssize(line.words);
        line.is_text = !mostly_numbers && numbers < std::ssize(line.words) &&
                       (count_numbers(line.cells) < 3 || line.cells == line.words);
        // Among headings, "#" stands for the surface's number.
        const bool number_heading =
            whole.size() > 1 && whole[0] == '#' && std::string_view("\t;,").find(whole[1]) != std::string_view::npos;
        if (line.is_text || number_heading) line = {number, cells_of(whole), words_of(whole), true};
        if (!line.words.empty()) lines.push_back(std::move(line));
    }
    return lines;
}

}  // namespace doflab

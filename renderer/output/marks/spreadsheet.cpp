#include "output/marks/spreadsheet.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "base/zip.hpp"
#include "output/csv.hpp"

namespace doflab {
namespace {

using Rows = std::vector<std::vector<std::string>>;

/// As RFC 4180 has it. Empty if a quote is never closed.
Rows cut_into_cells(std::string_view text, char separator) {
    Rows rows(1, {""});
    bool quoted = false;
    for (const char letter : text) {
        std::string& cell = rows.back().back();
        if (letter == '"' && (cell.empty() || cell[0] == '"')) quoted = !quoted;
        if (quoted || (letter != separator && letter != '\n')) {
            cell += letter;
        } else {
            (letter == '\n' ? rows.emplace_back() : rows.back()).emplace_back();
        }
    }
    if (rows.back() == std::vector<std::string>{""}) rows.pop_back();
    return quoted ? Rows() : rows;
}

}  // namespace

Spreadsheet::Spreadsheet(const Path& file) {
    const std::string bytes = read_file(file);
    if (is_zip(bytes) || bytes.starts_with("\xD0\xCF\x11\xE0"))
        fail("{}: it is a workbook. Give the sheet as the site gives it, or save it as CSV", to_text(file));
    is_utf16_ = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
    has_byte_order_mark_ = is_utf16_ || bytes.starts_with("\xEF\xBB\xBF");
    line_end_ = bytes.find('\r') != std::string::npos ? "\r\n" : "\n";
    std::string text = read_text(file);
    if (!is_unicode_file(file)) fail("{}: it {}, which Excel calls CSV UTF-8", to_text(file), save_as_utf8);
    // Excel's own way to name the separator.
    if (text.starts_with("sep=") && text.find('\n') == 5) {
        before_headings_ = text.substr(0, 5) + line_end_;
        text.erase(0, 6);
    }
    for (const char separator : {',', ';', '\t'}) {
        Rows rows = cut_into_cells(text, separator);
        if (rows.empty() || (!rows_.empty() && rows[0].size() <= columns())) continue;
        rows_ = std::move(rows);
        separator_ = separator;
    }
    if (rows_.empty()) fail("{}: it is empty, or has a quote that is never closed", to_text(file));
}

std::string Spreadsheet::text(std::size_t row, std::size_t column) const {
    if (column >= rows_[row].size()) return "";
    const std::string_view cell = trimmed(rows_[row][column]);
    if (!cell.starts_with('"')) return std::string(cell);
    std::string plain;
    for (std::size_t at = 1; at + 1 < cell.size(); at += cell[at] == '"' ? 2 : 1) plain += cell[at];
    return std::string(trimmed(plain));
}

void Spreadsheet::set(std::size_t row, std::size_t column, const std::string& text) {
    rows_[row].resize(std::max(rows_[row].size(), column + 1));
    const std::string cell = csv_cell(text);
    const bool quotes_all = rows_[row][0].starts_with('"') && rows_[0][column].starts_with('"');
    rows_[row][column] = quotes_all && !cell.starts_with('"') ? '"' + cell + '"' : cell;
}

std::string Spreadsheet::bytes() const {
    std::string text = (has_byte_order_mark_ ? "\xEF\xBB\xBF" : "") + before_headings_;
    for (const std::vector<std::string>& row : rows_) text += join(row, std::string(1, separator_)) + line_end_;
    if (!is_utf16_) return text;
    const std::u16string wide = to_path(text).u16string();
    return {reinterpret_cast<const char*>(wide.data()), wide.size() * sizeof(char16_t)};
}

}  // namespace doflab

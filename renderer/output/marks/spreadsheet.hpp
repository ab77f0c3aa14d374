#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"

namespace doflab {

/// A table with commas, semicolons or tabs between its cells, that is written back as it came but for what is changed.
class Spreadsheet {
public:
    explicit Spreadsheet(const Path& file);

    std::size_t rows() const { return rows_.size(); }
    std::size_t columns() const { return rows_[0].size(); }
    /// Without quotes, or spaces around it. A short row's last cells are "".
    std::string text(std::size_t row, std::size_t column) const;
    /// No spreadsheet will take the text for a formula.
    void set(std::size_t row, std::size_t column, const std::string& text);
    std::string bytes() const;

private:
    std::vector<std::vector<std::string>> rows_;  // the cells as they were written; the headings first
    std::string before_headings_;
    char separator_ = ',';
    std::string line_end_;
    bool has_byte_order_mark_ = false;
    bool is_utf16_ = false;
};

}  // namespace doflab

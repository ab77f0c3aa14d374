#pragma once

#include <optional>
#include <string>
#include <vector>

#include "course/sites.hpp"
#include "output/marks/spreadsheet.hpp"

namespace doflab {

/// Where things are in a course site's grade sheet. docs/classroom.md has each site's form, and its source.
struct SheetLayout {
    struct Person {
        std::size_t row = 0;
        std::string number;            // the same as in the site's download, where the sheet has that
        std::vector<std::string> ids;  // user names and the like, in lower case
        std::string name;
        std::string group;
    };

    Site site = Site::moodle;
    std::vector<Person> people;
    std::size_t grade_column = 0;
    double most_points = 0;
    std::optional<std::size_t> feedback_column;
    std::optional<std::size_t> feedback_format_column;
};

/// `column` is the heading of the one for the grades, or its start; "" if there is only one. Errors do not name the
/// file.
SheetLayout read_sheet_layout(const Spreadsheet& sheet, const std::string& column);

}  // namespace doflab

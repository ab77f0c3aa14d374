#include "output/marks/sheet_layout.hpp"

#include <algorithm>
#include <regex>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"

namespace doflab {
namespace {

using Headings = std::initializer_list<std::string_view>;

/// A column that grades can go in.
struct Assignment {
    std::size_t column;
    std::string title;
    std::string points;  // as written
};

std::optional<std::size_t> column_named(const Spreadsheet& sheet, Headings headings) {
    for (std::size_t column = 0; column < sheet.columns(); ++column) {
        if (std::ranges::count(headings, fold_case(sheet.text(0, column))) > 0) return column;
    }
    return std::nullopt;
}

/// With a point or a comma before its decimals, and perhaps the other between its thousands.
std::optional<double> points_in(std::string text) {
    const std::size_t last = text.find_last_of(".,");
    if (last != std::string::npos && text.size() - last != 4) text[last] = '_';
    std::erase_if(text, [](char letter) { return letter == '.' || letter == ',' || letter == ' '; });
    std::ranges::replace(text, '_', '.');
    return to_number<double>(text);
}

/// Those whose heading has this form: a title, and then perhaps the points.
std::vector<Assignment> headed(const Spreadsheet& sheet, const char* pattern) {
    constexpr std::size_t longest_heading = 1000;  // the matcher needs stack for each letter
    const std::regex form(pattern);
    std::vector<Assignment> found;
    for (std::size_t column = 0; column < sheet.columns(); ++column) {
        const std::string heading = sheet.text(0, column).substr(0, longest_heading);
        if (std::smatch match; std::regex_match(heading, match, form)) found.push_back({column, match[1], match[2]});
    }
    return found;
}

/// Canvas gives the points in a row that has a title and no student's number.
std::vector<Assignment> canvas_assignments(const Spreadsheet& sheet, std::size_t id_column) {
    std::size_t row = 1;
    while (row < sheet.rows() && (sheet.text(row, 0).empty() || !sheet.text(row, id_column).empty())) ++row;
    if (row == sheet.rows()) fail("it lacks Canvas's row of Points Possible");
    std::vector<Assignment> found = headed(sheet, R"((.*) \(\d+\)())");
    for (Assignment& assignment : found) assignment.points = sheet.text(row, assignment.column);
    std::erase_if(found, [](const Assignment& assignment) { return !points_in(assignment.points); });
    return found;
}

/// Moodle's headings are in the teacher's language. In any, the maximum comes straight after the grade.
std::vector<Assignment> moodle_assignments(const Spreadsheet& sheet, const std::string& named) {
    const std::optional<std::size_t> grade = column_named(sheet, {"grade", "bewertung", "note", "calificación"});
    const std::optional<std::size_t> column = grade ? grade : column_named(sheet, {fold_case(named)});
    if (!column || sheet.text(0, *column).empty())
        fail(
            "it is not known as a grade sheet of Moodle, Canvas, Blackboard or Brightspace. Its headings must be on "
            "its first line. If it is Moodle's, give the heading of its grades with --column");
    return {
        {*column, sheet.text(0, *column), sheet.text(1, column_named(sheet, {"maximum grade"}).value_or(*column + 1))}};
}

Assignment chosen(const Spreadsheet& sheet, std::vector<Assignment> all, const std::string& named) {
    std::vector<std::string> headings;
    headings.reserve(all.size());
    for (const Assignment& one : all) headings.push_back("\"" + sheet.text(0, one.column) + "\"");
    if (all.empty()) fail("it has no column of points for an assignment");
    std::erase_if(all, [&](const Assignment& one) {
        return !named.empty() && fold_case(one.title) != fold_case(named) &&
               fold_case(sheet.text(0, one.column)) != fold_case(named);
    });
    if (all.size() != 1) fail("choose one of its columns with --column: {}", join(headings, ", "));
    return all[0];
}

SheetLayout::Person person_in(const Spreadsheet& sheet, std::size_t row, Site site) {
    const auto cell = [&](Headings headings) {
        const std::optional<std::size_t> column = column_named(sheet, headings);
        return column ? sheet.text(row, *column) : "";
    };
    SheetLayout::Person person{
        .row = row,
        .name = std::string(trimmed(fmt::format(
            "{} {} {}", cell({"full name", "student", "vollständiger name", "nom complet", "nombre completo"}),
            cell({"first name", "firstname"}), cell({"last name", "lastname"})))),
        .group = cell({"group", "gruppe", "groupe", "grupo"})};
    const std::string first = sheet.text(row, 0);
    if (site == Site::moodle) person.number = first.substr(first.find_last_not_of("0123456789") + 1);
    if (site == Site::canvas) person.number = cell({"id"});
    if (site == Site::blackboard) person.number = cell({"username"});
    for (const char* heading : {"username", "orgdefinedid", "student id", "id number", "sis user id", "sis login id",
                                "email", "email address"}) {
        std::string id = fold_case(cell({heading}));
        id.erase(0, id.starts_with('#') ? 1 : 0);
        if (!id.empty()) person.ids.insert(person.ids.end(), {id, id.substr(0, id.find('@'))});
    }
    return person;
}

}  // namespace

SheetLayout read_sheet_layout(const Spreadsheet& sheet, const std::string& column) {
    if (sheet.rows() < 2) fail("it has no students");
    SheetLayout layout;
    std::vector<Assignment> assignments;
    const std::optional<std::size_t> id_column = column_named(sheet, {"id"});
    if (column_named(sheet, {"end-of-line indicator"})) {
        layout.site = Site::brightspace;
        assignments = headed(sheet, R"((.*) Points Grade(?: <Numeric MaxPoints:([\d.,]+).*)?)");
    } else if (!headed(sheet, R"((.*)\|(\d+))").empty()) {
        layout.site = Site::blackboard;
        assignments = headed(sheet, R"((.*?) \[[^\]:]*: ([\d.,]+)(?: Score)?\] ?\|\d+)");
        layout.feedback_column = column_named(sheet, {"feedback to learner"});
        layout.feedback_format_column = column_named(sheet, {"feedback format"});
    } else if (id_column && *id_column > 0 && column_named(sheet, {"section"})) {
        layout.site = Site::canvas;
        assignments = canvas_assignments(sheet, *id_column);
    } else {
        assignments = moodle_assignments(sheet, column);
        layout.feedback_column = column_named(sheet, {"feedback comments", "feedback als kommentar",
                                                      "feedback par commentaires", "comentarios de retroalimentación"});
    }
    const Assignment assignment = chosen(sheet, assignments, column);
    layout.grade_column = assignment.column;
    layout.most_points = points_in(assignment.points).value_or(0);
    if (!(layout.most_points > 0 && layout.most_points < 1e6))
        fail("the most points for \"{}\" are \"{:.40}\". Marks can be given only as points, out of more than 0",
             assignment.title, assignment.points);
    for (std::size_t row = 1; row < sheet.rows(); ++row) {
        SheetLayout::Person person = person_in(sheet, row, layout.site);
        if (!person.number.empty() || !person.ids.empty()) layout.people.push_back(std::move(person));
    }
    return layout;
}

}  // namespace doflab

#pragma once

#include "course/submissions.hpp"
#include "output/marks/sheet_layout.hpp"

namespace doflab {

/// A course site's own grade sheet, to be filled in and uploaded. Whoever is not in the class's files keeps their row
/// as it was.
class GradeSheet {
public:
    /// Finds each student's row. Throws if that is in doubt for any, or if none has one. `column` is as --column takes
    /// it.
    GradeSheet(const Path& file, const std::string& column, const Submissions& submissions);

    /// "upload.csv", or with the file's own ending.
    const std::string& name() const { return name_; }
    /// The students who have no row.
    const std::vector<std::string>& missing() const { return missing_; }

    /// `student` counts those of the submissions, and `share` runs from 0 to 1. Feedback that a person wrote stays.
    void fill_in(std::size_t student, double share, const std::string& feedback_html);
    std::string bytes() const { return sheet_.bytes(); }

private:
    void find_rows(const Submissions& submissions);

    std::string name_;
    Spreadsheet sheet_;
    SheetLayout layout_;
    std::vector<std::vector<std::size_t>> rows_;  // of each student; a group has several
    std::vector<std::string> missing_;
};

}  // namespace doflab

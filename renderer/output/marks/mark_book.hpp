#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/outputs.hpp"
#include "course/examiner.hpp"
#include "course/submissions.hpp"
#include "output/json.hpp"
#include "output/marks/grade_sheet.hpp"

namespace doflab {

Json json_of(const Finding& finding);
/// With passed, score and checks.
Json json_of(const Verdict& verdict);

/// Yours, wanted and their difference in one trial, side by side.
Image8 verdict_picture(Examiner& examiner, const Verdict& verdict, std::size_t trial);

/// A class's marks, gathered one student after another. Pictures go straight to the folder.
class MarkBook {
public:
    struct Answer {
        Json verdict;
        std::string file;
        std::string text;
        std::string scene_jpeg;  // verdict_picture()s, if it ran
        std::string failure_png;
    };

    /// Throws at once if the marks would replace a file of the user's.
    MarkBook(const std::vector<Exercise>& exercises, const Submissions& submissions, std::optional<GradeSheet> sheet,
             OutputFolder& folder);

    /// With an answer for each exercise.
    void add(const Student& student, const std::vector<Answer>& answers);
    /// Writes marks.csv, index.html and the sheet, and finishes the folder.
    void finish();

    const Json& students() const { return students_; }
    /// Each has its student, file and why.
    const Json& unmarked() const { return unmarked_; }
    /// Each has an exercise, and the students whose answers to it are the same but for comments and spacing.
    Json identical() const;
    /// The first student's marks, as Gradescope's results.json.
    Json gradescope_results() const;

private:
    std::string answer_html(const Exercise& exercise, const Answer& answer);
    std::string identical_html() const;
    void list_unmarked(const std::string& student, const std::vector<Unmarked>& files);

    const std::vector<Exercise>& exercises_;
    std::optional<GradeSheet> sheet_;
    OutputFolder& folder_;
    Json students_ = Json::array();
    std::string csv_;
    std::string rows_;
    std::string sections_;
    std::string unmarked_rows_;
    Json unmarked_ = Json::array();
    /// The students who gave each answer, by its exercise and its tokens.
    std::map<std::pair<std::size_t, std::string>, std::vector<std::size_t>> authors_;
    std::size_t pictures_ = 0;  // counts the answers that were handed in
};

}  // namespace doflab

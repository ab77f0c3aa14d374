#pragma once

#include <string>
#include <vector>

#include "base/outputs.hpp"
#include "course/examiner.hpp"
#include "course/submissions.hpp"
#include "output/json.hpp"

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

    MarkBook(const std::vector<Exercise>& exercises, OutputFolder& folder);

    /// With an answer for each exercise.
    void add(const Student& student, const std::vector<Answer>& answers);
    /// Writes marks.csv and index.html.
    void finish();

    const Json& students() const { return students_; }
    /// The first student's marks, as Gradescope's results.json.
    Json gradescope_results() const;

private:
    std::string answer_html(const Exercise& exercise, const Answer& answer);

    const std::vector<Exercise>& exercises_;
    OutputFolder& folder_;
    Json students_ = Json::array();
    std::string csv_;
    std::string rows_;
    std::string sections_;
    int pictures_ = 0;
};

}  // namespace doflab

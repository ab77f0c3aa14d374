#pragma once

#include <map>
#include <string>
#include <vector>

#include "course/exercise.hpp"
#include "scoring/faults.hpp"

namespace doflab {

struct Verdict {
    std::string error;            // why it did not run; then there is one check, which says the same
    std::vector<Finding> checks;  // Finding::picture counts the trials
    std::vector<Image> outputs;   // of each trial
    std::vector<Image> debug;     // the same of what it gave to debug_show; or none
    double score = 0;             // from 0 for no better than the starter, to 1

    bool passed() const;
    /// The first check that failed, or null.
    const Finding* first_failure() const;
};

/// An answer that gets no mark, and why.
Verdict refused(const std::string& check, const std::string& why);

inline constexpr std::size_t most_answer_bytes = 100'000;

/// Runs and checks answers to one exercise.
class Examiner {
public:
    explicit Examiner(Exercise exercise);
    Examiner(const Examiner&) = delete;
    Examiner& operator=(const Examiner&) = delete;

    const Exercise& exercise() const { return exercise_; }
    /// The verdict must outlive the task.
    Task examine(std::string answer, Verdict& verdict);
    Verdict examine(const std::string& answer);

    /// The solution's output; or the real lens's picture, in a trial that is judged against that.
    const Image& wanted(std::size_t trial);
    /// An output as the exercise's buffer is shown, and its difference from the wanted one.
    Image8 picture(const Image& output, std::size_t trial) const;
    Image8 difference(const Image& output, std::size_t trial);

    /// Throws unless the solution passes, and the starter and every slip fail as they should. Gives a line for each.
    std::vector<std::string> confirm();
    /// The bytes of wanted.zip, which stands in for the solution and the slips in what students are given.
    std::string wanted_zip();

private:
    class Run;
    /// Of the solution, which is 0, or of a slip, counted from 1.
    const Image& known_output(std::size_t answer, std::size_t trial);
    Task judge(std::string answer, Verdict& verdict);
    Finding judge_check(const ExerciseCheck& check, const Verdict& verdict, const std::string& answer);
    std::string slip_message(const Verdict& verdict);
    float range(std::size_t trial) const;

    Exercise exercise_;
    std::vector<Frame> frames_;  // of each trial
    std::vector<CameraSetup> setups_;
    std::map<std::size_t, std::shared_ptr<Run>> known_runs_;
    std::map<std::string, Image> known_outputs_;
    std::optional<std::ptrdiff_t> starter_passes_;
};

}  // namespace doflab

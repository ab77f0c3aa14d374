#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/task.hpp"
#include "course/exercise.hpp"
#include "course/exercise_views.hpp"
#include "pipeline/lab.hpp"
#include "scoring/faults.hpp"

namespace doflab {

struct Verdict {
    std::string error;            // why it did not run; then there is one check, which says the same
    std::vector<Finding> checks;  // Finding::picture counts the trials
    std::vector<Image> outputs;   // of each trial; empty for an unseen one that was not needed
    std::string doubts;           // about its code, whether or not it passes
    /// For each check that compares pixels and has failed, how far off they are in the mean.
    std::map<std::size_t, double> misses;
    double score = 0;  // from 0 for no better than the starter, to 1

    bool passed() const;
    /// The first check that failed, or null.
    const Finding* first_failure() const;
};

/// An answer that gets no mark, and why.
Verdict refused(const std::string& check, const std::string& why);

/// Runs and checks answers to one exercise.
class Examiner {
public:
    /// With `unseen` and a solution, each check must also hold on variants of its views that were never handed out.
    /// They are made from the solution's text, so they are the same each time.
    explicit Examiner(Exercise exercise, bool unseen = false);
    Examiner(const Examiner&) = delete;
    Examiner& operator=(const Examiner&) = delete;

    const Exercise& exercise() const { return exercise_; }
    /// The verdict must outlive the task.
    Task examine(std::string answer, Verdict& verdict);
    Verdict examine(const std::string& answer);

    /// One trial of an answer that runs, for its author to look at.
    struct Look {
        Image yours;
        std::optional<Image> wanted;                         // none for changed values, unless the solution is here
        std::vector<std::shared_ptr<const PassRun>> passes;  // that run the answer
        Settings values;                                     // of the parameters
        const BufferDeclaration* buffer = nullptr;
        float range = 1;  // the value at the end of the colour scale
    };
    /// `changes` are values of parameters, in place of the trial's own.
    Look look(const std::string& answer, std::size_t trial, const Settings& changes);

    /// The value at the end of that trial's colour scale.
    float range(std::size_t trial, const Settings& changes = {}) const;
    const ExerciseView& scene() const { return views_.front(); }

    /// The solution's output; or the real lens's picture, in a trial that is judged against that.
    const Image& wanted(std::size_t trial);

    /// Throws unless the solution passes, and the starter and every slip fail as they should. Gives a line for each.
    std::vector<std::string> confirm(bool slips_too = true);
    /// The bytes of wanted.zip, which stands in for the solution and the slips in what students are given.
    std::string wanted_zip();

private:
    class Run;
    /// Of the solution, which is 0, or of a slip, counted from 1.
    const Image& known_output(std::size_t answer, std::size_t trial);
    Task judge(std::string answer, Verdict& verdict);
    void add_unseen_trials();
    Finding judge_check(const ExerciseCheck& check, const Verdict& verdict, Run& run);
    Finding judge_unseen(const ExerciseCheck& check, const Finding& seen, const Verdict& verdict, Run& run);
    /// The unseen one, if the check has one.
    std::size_t deciding_trial(const ExerciseCheck& check) const;
    double nearness(std::size_t check, const Verdict& verdict);
    Task score(Verdict& verdict);
    std::string slip_message(const Verdict& verdict);
    Run& known_run(std::size_t answer);

    Exercise exercise_;
    std::size_t seen_trials_;                         // the first so many; the rest are unseen
    std::map<std::size_t, std::size_t> unseen_twin_;  // of the seen trials that have one
    std::vector<ExerciseView> views_;                 // of each trial
    std::vector<Frame> frames_;
    std::map<std::size_t, std::shared_ptr<Run>> known_runs_;
    std::map<std::string, Image> known_outputs_;
    std::pair<std::string, std::shared_ptr<Run>> looked_at_;
    std::vector<Verdict> baselines_;  // of the starter, and of an answer that only copies; made when first needed
};

}  // namespace doflab

#pragma once

#include <optional>
#include <vector>

#include "base/stopwatch.hpp"
#include "output/marks/mark_book.hpp"
#include "platform/piped_program.hpp"

namespace doflab::cli {

/// Has answers run by a second doflab, so that one which crashes or hangs the driver, or fills the memory, takes only
/// that with it. The two meet in a folder: N.frag is an answer, N.started says that it is being run, and N.json is its
/// verdict.
class MarkingDesk {
public:
    struct Job {
        const Exercise* exercise;
        MarkBook::Answer* answer;  // with its text; it gets the rest. Null to confirm the exercise
    };

    /// Each answer has `timeout_s`. With `time_limit_s`, all the jobs together end within that, from now.
    MarkingDesk(double timeout_s, std::optional<double> time_limit_s)
        : timeout_s_(timeout_s), time_limit_s_(time_limit_s) {}

    /// Throws only for what is no answer's fault, such as a faulty exercise or a machine without OpenGL.
    Task work(std::vector<Job> jobs);

private:
    /// Waits for one job's verdict. If there can be none, it ends the worker and says why.
    Task attend(std::size_t job, std::size_t jobs_left, bool is_answer, std::string& why_not);
    double seconds_left() const;

    std::optional<TemporaryFolder> temporary_;
    Path folder_;
    double timeout_s_;
    std::optional<double> time_limit_s_;
    Stopwatch clock_;
    std::optional<platform::PipedProgram> worker_;
    std::uint64_t idle_bytes_ = 0;  // what the worker held before its first answer; 0 until then
};

/// What the second doflab is started with, and what it then does.
inline constexpr const char* worker_command = "grade-worker";
void mark_at_desk();

}  // namespace doflab::cli

#pragma once

#include <vector>

#include "output/marks.hpp"

namespace doflab::cli {

/// Has answers run by a second doflab, so that one which crashes or hangs the driver takes only that with it.
/// The two meet in a folder: N.frag is an answer, N.started says that it is being run, and N.json is its verdict.
class MarkingDesk {
public:
    struct Job {
        const Exercise* exercise;
        MarkBook::Answer* answer;  // with its text; it gets the rest
    };

    explicit MarkingDesk(double timeout_s);
    ~MarkingDesk();
    MarkingDesk(const MarkingDesk&) = delete;
    MarkingDesk& operator=(const MarkingDesk&) = delete;

    /// Throws only for what is no answer's fault, such as a machine without OpenGL.
    Task mark(std::vector<Job> jobs);

private:
    Path folder_;
    double timeout_s_;
};

}  // namespace doflab::cli

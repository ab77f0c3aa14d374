#pragma once

#include <sys/types.h>

#include <string>

#include "support/scratch.hpp"

namespace doflab::test {

struct Outcome {
    int status = 0;
    std::string output;
    std::string errors;
};

/// A shell command that runs in the background, and is ended with the test if it has not ended by then.
class Process {
public:
    explicit Process(const std::string& command);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    /// Its exit status, or -1 if a signal ended it.
    int wait();
    void crash();

private:
    pid_t id_ = 0;
};

/// Shell words that make `home` the current and the home folder, take the display away and put doflab on the path.
std::string environment(const Scratch& home);

/// Runs a shell command there.
Outcome shell(const Scratch& home, const std::string& command);

/// Waits up to a minute, which only a fault should need.
bool eventually(const std::function<bool()>& condition);

}  // namespace doflab::test

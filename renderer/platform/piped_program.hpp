#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/files.hpp"

namespace doflab::platform {

/// In one of the PATH's absolute folders; empty if it is in none.
Path find_program(const std::string& name);

/// For doflab itself, when it is a PipedProgram: from now on it ends with its starter, even if that is killed.
void end_with_starter();

/// Another program, started with no shell between, that is fed through its standard input. It is ended with this
/// object.
class PipedProgram {
public:
    /// No argument may hold a space or a quote: Windows would need those escaped.
    PipedProgram(const Path& program, const std::vector<std::string>& arguments, const Path& folder);
    ~PipedProgram();
    PipedProgram(const PipedProgram&) = delete;
    PipedProgram& operator=(const PipedProgram&) = delete;

    /// Returns false if it has stopped reading.
    bool feed(std::string_view bytes);
    bool has_ended() const;
    /// The main memory that it holds now.
    std::uint64_t resident_bytes() const;
    /// Waits for its end. Gives what it printed, which must be little, or else "" if it succeeded.
    std::string complaints();

private:
    struct Process;
    std::unique_ptr<Process> process_;
};

}  // namespace doflab::platform

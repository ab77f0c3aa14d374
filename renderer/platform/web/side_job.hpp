#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace doflab::platform {

/// Work for a second copy of this program, in a worker of its own. It is ended with this object. Its news comes in
/// between the editor's turns.
class SideJob {
public:
    /// Past either limit it fails. 0 is none.
    SideJob(const std::string& kind, std::string_view order, std::uint64_t most_bytes = 0, double most_seconds = 0);
    ~SideJob();
    SideJob(const SideJob&) = delete;
    SideJob& operator=(const SideJob&) = delete;

    float fraction = 0;
    std::vector<std::string> results;
    std::optional<std::string> failure;

    /// Lets this program be the worker for jobs of that kind.
    static void offer(const std::string& kind, void (*work)(std::string_view order));
    /// For the worker to call.
    static void give_result(std::string_view bytes);

private:
    int number_;
};

}  // namespace doflab::platform

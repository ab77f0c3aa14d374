#pragma once

#include <vector>

#include "lab/display.hpp"
#include "post/catalog.hpp"
#include "post/runner.hpp"

namespace doflab {

/// Runs techniques one after the other, each on the last one's result.
class Chain {
public:
    /// Keeps the passes' results for as long as the techniques stay the same.
    void assign(const Catalog& catalog, const std::string& ids);

    /// The buffers begin with the frame's own. Those of any technique but the last are named "<id>/<buffer>".
    RunResult run(const Frame& frame, const Shot& shot, const Settings& settings, const RunRequest& request);

private:
    std::vector<Runner> runners_;
};

/// A result that no pass made, with the frame's buffers before it.
RunResult plain_result(const Frame& frame, const Buffer& result);

/// Picks "gather", "gather.a", "blur:2" or, for "", the result. Throws a UsageError that offers the nearest name.
Shown select_buffer(const RunResult& result, const std::string& name);

/// "blur:2" of "blur:2.r".
std::string without_channel(const std::string& name);

}  // namespace doflab

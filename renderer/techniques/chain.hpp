#pragma once

#include <vector>

#include "techniques/catalog.hpp"
#include "techniques/runner.hpp"

namespace doflab {

/// A buffer, or one channel of it.
struct Shown {
    NamedBuffer source;
    int channel = -1;  // all

    /// How it is made visible.
    Show show() const;
    /// Its values: one channel or three. Screen colour is made linear, and all else is unchanged.
    Image read() const;
};

/// Runs techniques one after the other, each on the last one's result.
class Chain {
public:
    /// A technique that stays keeps its passes' results.
    void assign(const Techniques& techniques);
    void assign(const Catalog& catalog, const std::string& ids) { assign(catalog.chain(ids)); }

    /// The passes' buffers alone, each named "<id>/<buffer>", as the request must name its own too.
    RunResult run_part(const Frame& frame, const CameraSetup& setup, const Settings& settings,
                       const RunRequest& request);
    /// As a whole chain: see whole_result.
    RunResult run(const Frame& frame, const CameraSetup& setup, const Settings& settings, RunRequest request);

private:
    std::vector<Runner> runners_;
};

/// Adds what a later part of a chain has made.
void append(RunResult& result, RunResult later);

/// Puts another picture in the place of the result, also among the buffers.
void replace_result(RunResult& result, const Buffer& picture);

/// Notes which of the parts' buffers come from the stack's tone map, or after it.
void mark_screen_colors(RunResult& result, const Techniques& stack);

/// Gives a buffer of the chain's last technique its "<id>/".
std::string full_buffer_name(const std::string& name, const std::string& last_id);

/// Puts the frame's own buffers first, and takes "<id>/" from the names of the last technique's.
RunResult whole_result(const Frame& frame, RunResult parts, const std::string& last_id);

/// Picks "gather", "gather.a", "blur:2" or, for "", the result. Throws a UsageError that offers the nearest name.
Shown select_buffer(const RunResult& result, const std::string& name);

/// "blur:2" of "blur:2.r".
std::string without_channel(const std::string& name);

}  // namespace doflab

#pragma once

#include <fstream>
#include <set>
#include <vector>

#include "base/files.hpp"

namespace doflab::editor {

/// Notes on disk whose shaders are running. If the program hangs or crashes meanwhile, the next start knows what to
/// leave out. A suspect is a technique's folder or an answer's file.
class Watchdog {
public:
    /// Blames what the notes of ended programs name.
    explicit Watchdog(Path folder);
    ~Watchdog();
    Watchdog(const Watchdog&) = delete;
    Watchdog& operator=(const Watchdog&) = delete;

    /// With none, nothing is running. It is quick enough for every frame.
    void note_running(const std::vector<Path>& suspects);

    bool is_watching() const { return !running_.empty(); }
    const std::set<Path>& blamed() const { return blamed_; }
    void forgive(const Path& suspect);

private:
    void write_blamed() const;

    Path folder_;
    Path own_file_;
    std::ofstream own_;
    std::vector<Path> running_;
    std::set<Path> blamed_;
};

}  // namespace doflab::editor

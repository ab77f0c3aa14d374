#pragma once

#include <optional>

#include "settings/value.hpp"

namespace doflab::editor {

/// Plays a document's move, by turning the clock into its move.time.
class Player {
public:
    /// From where it stands, or from the start if that is its end.
    void play(const Settings& settings);
    void stop() { playing_ = false; }
    bool playing() const { return playing_; }
    /// A move that goes there and back repeats. Any other stops exactly at its end.
    void advance(Settings& settings, double now_s);

private:
    bool playing_ = false;
    double time_ = 0;
    std::optional<double> last_s_;
};

}  // namespace doflab::editor

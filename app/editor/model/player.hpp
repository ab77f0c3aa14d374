#pragma once

#include <optional>

#include "settings/value.hpp"

namespace doflab::editor {

/// Plays a document's move or its model's animation, by turning the clock into its move.time.
class Player {
public:
    /// From where it stands, or from the start if that is its end.
    void play(const Settings& settings);
    void stop() { playing_ = false; }
    bool playing() const { return playing_; }
    /// An animation repeats, and so does a move that goes there and back. Any other stops exactly at its end.
    /// Returns the new move.time, if it is playing.
    std::optional<double> advance(const Settings& settings, double now_s);

private:
    bool playing_ = false;
    double time_ = 0;
    std::optional<double> last_s_;
};

}  // namespace doflab::editor

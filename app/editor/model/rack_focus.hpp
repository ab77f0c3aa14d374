#pragma once

#include <optional>
#include <vector>

namespace doflab::editor {

/// Pulls the focus between two depths that the user clicks.
class RackFocus {
public:
    bool loop = true;
    float seconds = 2;

    void start_picking();
    void stop() { picking_ = playing_ = false; }
    /// The second point starts the pull.
    void pick(double z_m, double now_s);
    void play(double now_s);

    bool picking() const { return picking_; }
    bool playing() const { return playing_; }
    const std::vector<double>& points_m() const { return points_m_; }

    /// The focus while it plays. A single pull ends exactly on the second point.
    std::optional<double> focus_m(double now_s);

private:
    std::vector<double> points_m_;
    bool picking_ = false;
    bool playing_ = false;
    double start_s_ = 0;
};

}  // namespace doflab::editor

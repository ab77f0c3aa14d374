#include "editor/model/rack_focus.hpp"

#include <cmath>

namespace doflab::editor {

void RackFocus::start_picking() {
    points_m_.clear();
    picking_ = true;
    playing_ = false;
}

void RackFocus::pick(double z_m, double now_s) {
    points_m_.push_back(z_m);
    play(now_s);
}

void RackFocus::play(double now_s) {
    if (points_m_.size() < 2) return;
    picking_ = false;
    playing_ = true;
    start_s_ = now_s;
}

std::optional<double> RackFocus::focus_m(double now_s) {
    if (!playing_) return std::nullopt;
    const double pulls = (now_s - start_s_) / seconds;
    if (!loop && pulls >= 1) {
        playing_ = false;
        return points_m_[1];
    }
    // Blur is linear in 1/z, so that is what moves evenly, with a soft start and stop.
    const double along = 1 - std::abs(1 - std::fmod(pulls, 2));
    return 1 / std::lerp(1 / points_m_[0], 1 / points_m_[1], along * along * (3 - 2 * along));
}

}  // namespace doflab::editor

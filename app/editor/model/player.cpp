#include "editor/model/player.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "settings/keys.hpp"
#include "view/move.hpp"

namespace doflab::editor {

void Player::play(const Settings& settings) {
    playing_ = can_play(settings);
    time_ = std::fmod(settings.get_or(key::move::time, 0.0), 1);
    last_s_.reset();
}

std::optional<double> Player::advance(const Settings& settings, double now_s) {
    playing_ = playing_ && can_play(settings);
    if (!playing_) return std::nullopt;
    time_ += (now_s - std::exchange(last_s_, now_s).value_or(now_s)) / move_seconds(settings);
    time_ = settings.get_or(key::move::loop, false) || !has_move(settings) ? std::fmod(time_, 1) : std::min(time_, 1.0);
    playing_ = time_ < 1;
    return time_;
}

}  // namespace doflab::editor

#include "editor/model/player.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "settings/keys.hpp"
#include "view/move.hpp"

namespace doflab::editor {

void Player::play(const Settings& settings) {
    playing_ = has_move(settings);
    time_ = std::fmod(settings.get_or(key::move::time, 0.0), 1);
    last_s_.reset();
}

void Player::advance(Settings& settings, double now_s) {
    playing_ = playing_ && has_move(settings);
    if (!playing_) return;
    time_ += (now_s - std::exchange(last_s_, now_s).value_or(now_s)) / move_seconds(settings);
    time_ = settings.get_or(key::move::loop, false) ? std::fmod(time_, 1) : std::min(time_, 1.0);
    playing_ = time_ < 1;
    settings.set(key::move::time, time_);
}

}  // namespace doflab::editor

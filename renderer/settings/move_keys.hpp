#pragma once

#include <array>
#include <vector>

#include "settings/schema.hpp"

// A move's keys are settings like any other: keys.1.time, keys.1.lens.focus, keys.2.time and so on.
namespace doflab {

struct MoveKey {
    double time_s = 0;
    Settings settings;
};

inline constexpr std::size_t max_move_keys = 99;

/// What a key may hold.
inline constexpr std::array<std::string_view, 13> blendable_settings{
    key::camera::position,   key::camera::target, key::camera::roll,     key::lens::focus,     key::lens::fstop,
    key::lens::focal_length, key::lens::rotation, key::lens::squeeze,    key::lens::roundness, key::lens::cat_eye,
    key::lens::tilt,         key::lens::swing,    key::display::exposure};

/// In order of time. One without a time comes a second after the one before it.
std::vector<MoveKey> move_keys(const Settings& settings);
void set_move_keys(Settings& settings, const std::vector<MoveKey>& keys);

/// Of a name such as keys.2.lens.focus; null if a key cannot hold that.
const Declaration* find_in_move_keys(const std::string& name);

}  // namespace doflab

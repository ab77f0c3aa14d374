#pragma once

#include "lab/input.hpp"
#include "optics/camera.hpp"
#include "raster/look.hpp"

namespace doflab {

/// Settings with every gap filled, and what they mean.
struct View {
    Settings settings;  // what was set, over the input's own, over the defaults
    Shot shot;
    Look look;
    std::vector<std::string> notices;
};

/// Throws a UsageError if the settings contradict each other.
View resolve_view(const Input& input, const Settings& settings);

/// The settings with the camera and lens spelt out, so that a saved file does not hang on how defaults are chosen.
Settings with_view_pinned(const Settings& settings, const View& view);

}  // namespace doflab

#pragma once

#include "optics/camera.hpp"
#include "raster/look.hpp"
#include "view/suggestion.hpp"

namespace doflab {

/// Settings with every gap filled, and what they mean.
struct View {
    Settings settings;  // what was set, over the input's own, over the defaults
    std::string name;   // of the offered view that it is, or set out from
    CameraSetup setup;
    Look look;
    bool traces_light = false;  // the look is to get traced light; see ViewLight
    glm::dvec3 origin{0};       // the point of the settings' world from which the setup and the look measure
    Settings chosen;            // those of `settings` that were chosen to suit the input
    Settings unmoved;           // what those of `settings` that the move has changed were at its start
    /// If the exposure or the kind of light is still to be chosen, the settings of the picture to meter; see
    /// ViewLight.
    std::optional<Settings> to_meter;
    std::vector<std::string> notices;
};

/// Lays the settings over the suggestion. It searches for nothing, so it is quick enough for every frame of a drag.
/// Throws a UsageError if the settings contradict each other.
View resolve_view(const Input& input, const Suggestion& suggestion, const Settings& settings);

/// Both steps, for a view that is needed once.
inline View resolve_view(const Input& input, const Settings& settings) {
    return resolve_view(input, suggest_view(input, view_request(settings)), settings);
}

/// The settings with all that was chosen spelt out, so that a saved file does not hang on how defaults are chosen.
Settings with_view_pinned(const Settings& settings, const View& view);

}  // namespace doflab

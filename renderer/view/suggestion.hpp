#pragma once

#include "input/input.hpp"

namespace doflab {

/// The camera, lens, stage and light that an input gets where the settings leave them open.
struct Suggestion {
    Settings request;         // what it was made for; see view_request()
    Settings defaults;        // every setting's default, under a bundled scene's own and its stage's light
    Settings chosen;          // to suit the input. Saved files spell these out
    Settings settled;         // what "auto" stands for, and `camera.view = 0`
    std::string name;         // of the view
    bool is_offered = false;  // that is one of the views that the survey found
    std::vector<std::string> notices;
};

/// All of the settings that a suggestion depends on. No other setting can change which view opens, or the scale.
Settings view_request(const Settings& settings);

/// This is the slow part, and surveys the model unless the input has its views. Throws a UsageError if the request
/// names a view or a camera that is not there.
Suggestion suggest_view(const Input& input, const Settings& request);

}  // namespace doflab

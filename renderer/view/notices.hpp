#pragma once

#include "view/view.hpp"

namespace doflab {

/// What the user should know of a resolved view: what is cropped, unused or costly. `given` is what they set.
std::vector<std::string> view_notices(const Input& input, const Settings& given, const View& view);

/// Why the lens is not focused where the settings say, or "".
std::string focus_held_back(const View& view);

}  // namespace doflab

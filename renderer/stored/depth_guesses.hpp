#pragma once

#include "settings/value.hpp"

namespace doflab {

/// Up to format 3, doflab guessed what an ambiguous depth file meant. This writes those guesses into a picture's
/// settings.
void keep_depth_guesses(Settings& settings);

}  // namespace doflab

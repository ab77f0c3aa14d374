#pragma once

#include "base/files.hpp"

namespace doflab::platform {

/// Shows a folder in the desktop's file manager. Returns false if there is none to ask.
bool show_folder(const Path& folder);

}  // namespace doflab::platform

#pragma once

#include "base/files.hpp"

namespace doflab::platform {

/// Shows a folder in the desktop's file manager. Returns false if there is none to ask.
bool show_folder(const Path& folder);
/// Shows a web address in the user's browser. Returns false if there is none to ask.
bool show_web_page(const std::string& address);

}  // namespace doflab::platform

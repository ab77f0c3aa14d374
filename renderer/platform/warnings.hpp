#pragma once

#include <set>
#include <string>

#include "platform/platform.hpp"

namespace doflab::platform {

/// Prints a warning to standard error, unless this thread has printed it lately.
inline void warn_once(const std::string& message) {
    thread_local std::set<std::string> told;
    if (told.size() > 100) told.clear();
    if (told.insert(message).second) print(stderr, "warning: " + message + "\n");
}

}  // namespace doflab::platform

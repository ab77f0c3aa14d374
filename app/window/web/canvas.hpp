#pragma once

#include <vector>

#include "base/files.hpp"

namespace doflab {

/// Passes the page's input on to the window's callbacks from now on.
void listen_to_canvas();
/// As if they had been dropped where the pointer is.
void drop_on_canvas(const std::vector<Path>& files);

}  // namespace doflab

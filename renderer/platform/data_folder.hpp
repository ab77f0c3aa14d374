#pragma once

#include "base/files.hpp"

namespace doflab {

/// The folder that holds shaders/ and assets/: DOFLAB_DATA if that is set, else found from the program's own place.
const Path& data_folder();

}  // namespace doflab

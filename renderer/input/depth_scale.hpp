#pragma once

#include <optional>
#include <string>

#include "image/phone_depth.hpp"
#include "image/read.hpp"
#include "settings/value.hpp"

namespace doflab {

/// Turns a depth file's values into metres, as the `input` settings say, or the phone that made it. The sky becomes
/// infinite, and a sensor's holes 0. Where the reading is a guess, the file gets a warning.
void convert_to_metres(DepthFile& depth, const std::string& name, const Settings& source,
                       const std::optional<PhoneDepth>& phone);

}  // namespace doflab

#pragma once

#include <string>

#include "settings/toml_table.hpp"
#include "techniques/technique.hpp"

namespace doflab::manifest {

/// One table of [parameters], of the technique `id`.
Parameter read_parameter(const TomlNode& table, const std::string& id);

/// One table of [presets]. It may set only the parameters that `technique` has.
Preset read_preset(const TomlNode& table, const Technique& technique);

}  // namespace doflab::manifest

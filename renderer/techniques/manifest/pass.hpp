#pragma once

#include "settings/toml_table.hpp"
#include "techniques/technique.hpp"

namespace doflab::manifest {

/// One table of [[passes]], checked by itself: whether its reads exist is for the whole manifest to say.
Pass read_pass(const TomlNode& table);

}  // namespace doflab::manifest

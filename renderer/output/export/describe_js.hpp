#pragma once

#include "output/export/portable.hpp"

namespace doflab {

/// A stack as data, for the runtime in assets/export/.
struct Described {
    std::string script;           // its shaders, and the constant EXPORTED of technique.d.ts there
    std::string parameter_types;  // the members of the interface Parameters
};

Described described_in_js(const PortableStack& stack);

}  // namespace doflab

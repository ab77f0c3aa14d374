#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace doflab::glsl {

/// A name that code may use, for completion and help.
struct Name {
    std::string name;
    std::string declaration;
    std::string help;
};

/// The variables, functions, structs and macros of a text, which may be half typed. Their comments are their help.
std::vector<Name> declared_names(std::string_view text, bool locals_too);

}  // namespace doflab::glsl

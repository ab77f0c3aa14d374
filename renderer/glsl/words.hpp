#pragma once

#include <string>
#include <string_view>
#include <vector>

// The words that GLSL itself has.
namespace doflab::glsl {

bool is_keyword(std::string_view word);
bool is_type_name(std::string_view word);

/// A function or a variable.
struct Builtin {
    const char* name;
    const char* declaration;
    const char* help;
};
/// Those that post-processing commonly needs. T stands for a float or a vector.
const std::vector<Builtin>& builtins();
std::vector<std::string> builtin_names();

}  // namespace doflab::glsl

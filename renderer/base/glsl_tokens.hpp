#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace doflab {

struct GlslToken {
    /// A mark is any other single character.
    enum class Kind { name, number, comment, quoted, mark };
    Kind kind;
    std::string_view text;  // a part of the text that was read
};

/// All but the white space. A comment that is never closed runs to the end.
std::vector<GlslToken> glsl_tokens(std::string_view text, bool starts_in_comment = false);

bool is_name_letter(char letter);
bool is_glsl_keyword(std::string_view word);
bool is_glsl_type(std::string_view word);

/// A function or variable that GLSL itself has.
struct GlslBuiltin {
    const char* name;
    const char* declaration;
    const char* help;
};
/// Those that post-processing commonly needs. T stands for a float or a vector.
const std::vector<GlslBuiltin>& glsl_builtins();
std::vector<std::string> glsl_builtin_names();

}  // namespace doflab

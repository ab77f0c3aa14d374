#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "glsl/tokens.hpp"

// Finds what a shader declares, without reading its expressions. So it follows all of GLSL 4.50, and code with
// mistakes in it. Places are indices of tokens.
namespace doflab::glsl {

/// One of the names in `float a, b[2] = ...;`
struct Declarator {
    std::size_t name = 0;
    int dimensions = 0;  // of an array, with those of its type
    bool has_value = false;
    bool is_unsized = false;
    std::size_t end = 0;  // what follows it: as a rule a comma, a semicolon or a closing bracket
};

struct Declaration {
    enum class Kind { variables, function, block };

    Kind kind = Kind::variables;
    std::set<std::string, std::less<>> qualifiers;
    std::optional<long> binding;
    std::size_t type = 0;       // its name; or the word struct, if it has none
    std::string type_brackets;  // as in float[2]
    bool defines_struct = false;
    bool is_global = false;
    bool starts_loop = false;         // it is in the head of a for
    std::vector<Declarator> names;    // a function or a block has one
    std::vector<Declaration> parts;   // a struct's members, or a function's parameters
    std::optional<std::size_t> body;  // a function's {

    bool has(std::string_view qualifier) const { return qualifiers.contains(qualifier); }
};

/// In the order of the text.
std::vector<Declaration> declarations_in(const std::vector<Token>& tokens);

/// The bracket that closes the one at `open`; or the last token.
std::size_t closing(const std::vector<Token>& tokens, std::size_t open);
bool is_qualifier_word(std::string_view word);

}  // namespace doflab::glsl

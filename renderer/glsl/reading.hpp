#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "glsl/tokens.hpp"
#include "glsl/types.hpp"

namespace doflab::glsl {

/// An expression, with its type as it was written: before any conversion. Places are indices of tokens.
struct Phrase {
    Type type;
    std::size_t first = 0;
    std::size_t last = 0;
    bool constant = false;
};

struct Member {
    std::string name;
    Type type;
};

/// What a shader is made of. Each list has a part before the whole that holds it.
struct Reading {
    struct Statement {
        enum class Kind { plain, declaration, returning, branch, loop };

        Kind kind = Kind::plain;
        std::size_t first = 0;
        std::size_t last = 0;
        std::optional<Phrase> value;  // a branch's condition; or what is returned, with the function's type
        std::size_t body_first = 0;   // of a loop
        std::size_t body_last = 0;
    };
    /// A function, or its prototype.
    struct Definition {
        std::string signature;
        std::size_t name = 0;
        std::size_t close = 0;  // the bracket after its parameters
        std::size_t last = 0;
        std::vector<Phrase> given;  // the parameters that bring a value in
    };
    struct Call {
        std::size_t name = 0;
        std::size_t close = 0;
        std::vector<Phrase> arguments;
        std::string signature;  // "" for one of GLSL's own functions
        bool fits = true;       // some function takes these arguments
    };
    /// With a binary operator, an assignment, or the = of a declaration.
    struct Operation {
        Phrase left;
        std::size_t symbol = 0;
        Phrase right;
    };

    std::vector<Statement> statements;
    std::vector<Definition> definitions;
    std::vector<Call> calls;
    std::vector<Operation> operations;
    std::vector<Phrase> written;    // variables, or parts of them, that get a value
    std::vector<Phrase> variables;  // every mention of one that is a number or a vector, or of such a part
    std::vector<Phrase> swizzled;   // each is followed by a dot and the letters
    std::vector<Phrase> made_floats;
    std::map<std::string, std::vector<Member>> structures;
    std::optional<Rejection> stop;  // why it could not be read to its end
};

/// A whole fragment shader, as far as it can be followed.
Reading reading_of(Preprocessed shader);

/// Those tokens as their author wrote them.
std::string as_written(const std::vector<Token>& tokens, std::size_t first, std::size_t last);

}  // namespace doflab::glsl

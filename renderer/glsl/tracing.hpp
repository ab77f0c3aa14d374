#pragma once

#include <optional>
#include <string>
#include <vector>

#include "glsl/dialect.hpp"
#include "glsl/types.hpp"

// Makes a fragment shader report what it works out, through the functions of common/trace.glsl.
//
// One turn of each loop is chosen, and one call of each function. On that path no statement runs twice, so each site
// has one value at most, however long the loops are.
namespace doflab::glsl {

/// A place in the code that can report. Its number is its index, and the first is none.
struct Site {
    enum class Kind {
        none,
        statement,  // only that it ran
        value,      // that a line has worked out
        mention,    // of a variable. It reports only while it is watched
        read,       // of a texture; its value is the place, as uv
        tap,        // the same, as the shader gave it to probe_tap
        call,
        function,
        loop,  // its value is the number of turns
        divisor,
        base  // of a power
    };

    Kind kind = Kind::none;
    int line = 0;  // as Source numbers them
    int last_line = 0;
    int column = 0;  // in bytes, from 0
    int end_column = 0;
    std::string label;  // the variable or the function; "" for a condition
    Type type;
    int within = 0;   // the innermost loop or function
    int callee = 0;   // of a call
    int choice = -1;  // of a loop, or of a function that the shader itself calls: its place in doflab_choices
};

struct Traced {
    std::string text;  // with no macros. Its main function must call doflab_trace_globals()
    std::vector<Site> sites;
};

/// Edits a whole shader, from `own_from` on. With `watched`, only that site reports; the sites are the same.
/// A user's shader needs its `dialect`. It throws a Rejection for what it cannot follow.
Traced with_tracing(const std::string& text, std::size_t own_from, const std::optional<Surroundings>& dialect,
                    int watched = 0);

}  // namespace doflab::glsl

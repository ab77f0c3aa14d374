#pragma once

#include <map>
#include <string>
#include <string_view>

// GLSL as text. Nothing in this folder calls OpenGL or knows of techniques.
namespace doflab::glsl {

/// The fewest colour targets that WebGL2 lets one draw write.
inline constexpr int es_targets = 4;

/// The outputs that a fragment shader is to keep, by their locations. They are numbered from 0 again, and the others
/// become plain variables. So a pass with more targets than a device allows can be drawn once for each group of them.
struct Targets {
    int first = 0;
    int count = 8;
};

enum class Stage { vertex, fragment };

/// A whole shader of GLSL 4.50 as GLSL ES 3.00 that WebGL2 takes, and that means the same.
///
/// It edits the text in place, so comments, names, macros and the lines after a #line stay as they are. Samplers lose
/// their bindings, and must be bound by name. For what ES has no way to say, it throws a Rejection.
std::string to_es(std::string_view text, Stage stage, Targets targets = {});

/// The same edits of a fragment shader, but as GLSL 4.50, so that a desktop compiles what a browser would. As in
/// WebGL, an index is kept within its array.
std::string to_common_ground(std::string_view text);

/// A shader as ES, with what its program must be told.
struct Translation {
    std::string text;
    std::map<std::string, int> units;  // of the samplers that had a binding
    unsigned outputs = 0;              // a bit for the location of each
};

/// The same for a compiler. A shader that cannot be read to its end is translated as far as it can be, because a
/// compiler says better what is wrong there.
Translation to_es_for_compiler(std::string_view text, Stage stage);

}  // namespace doflab::glsl

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "techniques/pass_program.hpp"

namespace doflab::editor {

/// Something that a shader can name.
struct CodeName {
    std::string name;
    std::string declaration;
    std::string help;
};

/// What GLSL text declares, with the comment beside or above each. Without `locals`, only what other files can see.
std::vector<CodeName> declared_names(std::string_view glsl, bool locals);

/// What a pass's shader is given: by its manifest, by doflab, by the files that it includes, and by GLSL.
std::vector<CodeName> given_names(const Technique& technique, const Pass& pass,
                                  const std::vector<std::string>& included_texts);

/// Those that start with these letters and are longer, each once.
std::vector<CodeName> completions(const std::vector<CodeName>& names, std::string_view start);

/// A line that a message names as "file:line: ".
struct CodeMark {
    Path file;
    int line = 0;  // counted from 1
    std::string words;
};
std::vector<CodeMark> marks_in(const std::string& message);

}  // namespace doflab::editor

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "glsl/outline.hpp"
#include "techniques/pass_program.hpp"

namespace doflab::editor {

/// What a pass's shader is given: by its manifest, by doflab, by the files that it includes, and by GLSL.
std::vector<glsl::Name> given_names(const Technique& technique, const Pass& pass,
                                    const std::vector<std::string>& included_texts);

/// Those that start with these letters and are longer, each once.
std::vector<glsl::Name> completions(const std::vector<glsl::Name>& names, std::string_view start);

/// A line that a message names as "file:line: ".
struct CodeMark {
    Path file;
    int line = 0;  // counted from 1
    std::string words;
};
std::vector<CodeMark> marks_in(const std::string& message);

}  // namespace doflab::editor

#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "techniques/trace.hpp"

namespace doflab::editor {

/// One of the things that stand at the end of a line of code.
struct Chip {
    enum class Kind { value, trouble, last_turn, turn, next_turn, enter, leave };

    Kind kind = Kind::value;
    std::string text;
    int site = 0;
    std::optional<glm::vec3> swatch;  // as a screen shows it
    float share = 0;                  // of a loop's turns
};

struct LineValues {
    bool ran = false;
    std::vector<Chip> chips;
};

/// By line, from 1. A line that has no statement has no entry.
using FileValues = std::map<int, LineValues>;

FileValues values_in(const Trace& trace, const Path& file);

/// The file as it was when the pass ran.
const std::string& traced_text(const Trace& trace, const Path& file);

/// For a text that has been changed since: the values of the lines before and after the change.
FileValues carried_over(const FileValues& values, const std::string& from, const std::string& to);

/// The file with its values as comments.
std::string with_values(const Trace& trace, const Path& file);

}  // namespace doflab::editor

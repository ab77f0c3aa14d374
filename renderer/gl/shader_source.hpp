#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/files.hpp"

namespace doflab::gl {

/// Texts that stand in for files, which need not exist.
using FileTexts = std::map<Path, std::string>;

/// A shader's lines, without their comments, and with a ? for each byte that is not ASCII: drivers differ on those.
std::vector<std::string> code_lines(const std::string& text);
/// The name in a line `#include "name"`; "" if the line lacks its quotes, and nothing for any other line.
std::optional<std::string> included_name(const std::string& line);

/// GLSL with its #include lines expanded, and the means to trace an error back to its file.
class ShaderSource {
public:
    /// `name` is looked for in `folder`, then in shaders/. So is an include that is not beside its file.
    /// A file is included at most once.
    explicit ShaderSource(const std::string& name, const Path& folder = {}, std::string_view named_at = {},
                          const FileTexts& unsaved = {});

    /// Each of files() as its author wrote it.
    const std::vector<std::string>& texts() const { return texts_; }
    /// Its #line directives give numbers that place_of() can read.
    const std::string& expanded() const { return expanded_; }
    const std::vector<Path>& files() const { return files_; }
    /// With ##, its macros could make any word.
    bool mentions(std::string_view word) const {
        return expanded_.find(word) != std::string::npos || expanded_.find("##") != std::string::npos;
    }

    /// "file:line" and the line's own text; "" for a number that is of no file.
    std::string place_of(std::size_t number) const;
    std::string line_at(std::size_t number) const;
    /// The place of that line, the words, and the line itself.
    std::string quoted(std::size_t number, const std::string& words) const;
    /// A driver's log with its positions rewritten as "file:line:". The first slip is quoted, and put in plain words.
    std::string explain(const std::string& log, const std::string& preamble = {}) const;

private:
    void expand(const Path& file, const FileTexts& unsaved);

    Path folder_;
    std::vector<Path> files_;
    std::vector<std::string> texts_;
    std::string expanded_;
};

}  // namespace doflab::gl

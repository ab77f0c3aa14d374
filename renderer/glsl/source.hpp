#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/files.hpp"

namespace doflab::glsl {

/// Texts that stand in for files, which need not exist.
using FileTexts = std::map<Path, std::string>;

/// A shader's lines, without their comments, and with a ? for each byte that is not ASCII: drivers differ on those.
std::vector<std::string> code_lines(const std::string& text);
/// The name in a line `#include "name"`; "" if the line lacks its quotes, and nothing for any other line.
std::optional<std::string> included_name(const std::string& line);

/// GLSL with its #include lines expanded, and the means to trace an error back to its file.
class Source {
public:
    /// `name` is looked for in `folder`, then in shaders/. So is an include that is not beside its file.
    /// A file is included at most once.
    explicit Source(const std::string& name, const Path& folder = {}, std::string_view named_at = {},
                    const FileTexts& unsaved = {});

    /// Each of files() as its author wrote it.
    const std::vector<std::string>& texts() const { return texts_; }
    /// Its #line directives give numbers that place_of() can read.
    const std::string& expanded() const { return expanded_; }
    const std::vector<Path>& files() const { return files_; }
    /// As a variable, a function or a macro of its own.
    bool declares(std::string_view name) const { return declared_.contains(name); }
    /// Other than where it is declared.
    bool uses(std::string_view name) const { return used_.contains(name); }
    /// Whether the name could come up at all. With ##, its macros could make any.
    bool mentions(std::string_view name) const { return uses(name) || declares(name) || uses("##"); }

    /// The number of a line of one of files(), which are counted from 1.
    int number_of(const Path& file, int line) const;
    /// The file of that number, and its line there.
    std::pair<Path, int> line_of(int number) const;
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
    std::set<std::string, std::less<>> declared_;
    std::set<std::string, std::less<>> used_;
};

}  // namespace doflab::glsl

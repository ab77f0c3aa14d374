#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"

namespace doflab::gl {

/// GLSL with its #include lines expanded, and the means to trace an error back to its file.
class ShaderSource {
public:
    /// `name` is looked for in `folder`, then in shaders/. So is an include that is not beside its file.
    /// A file is included at most once.
    explicit ShaderSource(const std::string& name, const Path& folder = {}, std::string_view named_at = {});

    /// Ready to compile, with `preamble` before the file's first line.
    std::string text(std::string_view preamble) const;
    /// Each of files() as its author wrote it.
    const std::vector<std::string>& texts() const { return texts_; }
    const std::string& expanded() const { return expanded_; }
    const std::vector<Path>& files() const { return files_; }
    bool mentions(std::string_view word) const { return expanded_.find(word) != std::string::npos; }

    /// A driver's log with its positions rewritten as "file:line:".
    std::string explain(const std::string& log) const;

private:
    void expand(const Path& file);

    Path folder_;
    std::vector<Path> files_;
    std::vector<std::string> texts_;
    std::string expanded_;
};

}  // namespace doflab::gl

#pragma once

#include <map>
#include <optional>
#include <vector>

#include "glsl/tracing.hpp"
#include "techniques/glsl_interface.hpp"

namespace doflab {

/// One; or for a pass with cases, the one that chooses and then one for each.
using Programs = std::vector<const gl::Program*>;

/// One pass's GLSL, compiled once for each combination of the switches and choices that it uses.
class PassProgram {
public:
    PassProgram(const Technique& technique, const Pass& pass, const glsl::FileTexts& unsaved, bool bundled);

    Programs get(const Scope& scope, Extras extras);
    /// Of a program that has been compiled for a replay of values.
    const std::vector<glsl::Site>& sites(const gl::Program& program) const { return sites_.at(&program); }
    /// What is doubtful in a user's fragment shader that compiles. Each message starts with a file and a line.
    const std::vector<std::string>& doubts();
    const glsl::Source& source() const { return source_; }
    /// Null unless it draws sprites.
    const glsl::Source* vertex_source() const { return vertex_source_ ? &*vertex_source_ : nullptr; }
    bool has_loops() const { return has_loops_; }
    bool can_probe() const { return !pass_->is_compute() && !pass_->sprites && source_.mentions("probe_tap"); }

private:
    const gl::Program& compiled(const Scope& scope, Extras extras);

    const Technique* technique_;
    const Pass* pass_;
    glsl::Source source_;
    std::optional<glsl::Source> vertex_source_;
    bool is_bundled_;
    bool has_loops_ = false;
    std::map<std::string, gl::Program> programs_;
    std::map<const gl::Program*, std::vector<glsl::Site>> sites_;
    std::optional<std::vector<std::string>> doubts_;
};

/// A manifest with its shaders' text, as they were when it was loaded.
struct LoadedTechnique {
    explicit LoadedTechnique(Technique read, const glsl::FileTexts& unsaved = {}, bool bundled = false);
    LoadedTechnique(const LoadedTechnique&) = delete;
    LoadedTechnique& operator=(const LoadedTechnique&) = delete;

    /// Compiles every pass at its defaults, so that a fault shows now and not at some later frame.
    void compile();
    /// The manifests and shaders that it was made from.
    std::vector<Path> files() const;

    const bool is_bundled;     // so it is trusted to end its loops, and to give finite pixels
    std::string refusal;       // if not empty, why it may not run
    bool is_stand_in = false;  // for a folder that does not load, so that its author can reach it. It has no passes
    const Technique manifest;
    std::vector<PassProgram> programs;
};

}  // namespace doflab

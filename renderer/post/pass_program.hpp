#pragma once

#include <map>
#include <optional>
#include <vector>

#include "post/glsl_interface.hpp"

namespace doflab {

/// One; or for a pass with cases, the one that chooses and then one for each.
using Programs = std::vector<const gl::Program*>;

/// One pass's GLSL, compiled once for each combination of the switches and choices that it uses.
class PassProgram {
public:
    PassProgram(const Technique& technique, const Pass& pass);

    Programs get(const Scope& scope, Extras extras);
    const gl::ShaderSource& source() const { return source_; }
    bool can_probe() const { return !pass_->is_compute() && !pass_->sprites && source_.mentions("probe_tap"); }

private:
    const gl::Program& compiled(const Scope& scope, Extras extras);

    const Technique* technique_;
    const Pass* pass_;
    gl::ShaderSource source_;
    std::optional<gl::ShaderSource> vertex_source_;
    std::map<std::string, gl::Program> programs_;
};

/// A manifest with its shaders' text, as they were when it was loaded.
struct LoadedTechnique {
    explicit LoadedTechnique(Technique read);
    LoadedTechnique(const LoadedTechnique&) = delete;
    LoadedTechnique& operator=(const LoadedTechnique&) = delete;

    /// Compiles every pass at its defaults, so that a fault shows now and not at some later frame.
    void compile();

    const Technique manifest;
    std::vector<PassProgram> programs;
};

}  // namespace doflab

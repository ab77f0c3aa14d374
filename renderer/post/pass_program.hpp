#pragma once

#include <map>
#include <optional>

#include "post/glsl_interface.hpp"

namespace doflab {

/// One pass's GLSL, compiled once for each combination of the switches and choices that it uses.
class PassProgram {
public:
    PassProgram(const Technique& technique, const Pass& pass);

    const gl::Program& get(const Scope& scope, Extras extras);
    const gl::ShaderSource& source() const { return source_; }
    bool can_probe() const { return !pass_->is_compute() && !pass_->sprites && source_.mentions("probe_tap"); }

private:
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

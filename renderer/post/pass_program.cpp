#include "post/pass_program.hpp"

namespace doflab {

PassProgram::PassProgram(const Technique& technique, const Pass& pass)
    : technique_(&technique), pass_(&pass), source_(pass.shader, technique.folder, pass.place + ": ") {
    if (pass.sprites) vertex_source_.emplace(pass.vertex_shader, technique.folder, pass.place + ": ");
}

Programs PassProgram::get(const Scope& scope, Extras extras) {
    Programs all;
    for (extras.which_case = -1; extras.which_case < pass_->cases; ++extras.which_case)
        all.push_back(&compiled(scope, extras));
    return all;
}

const gl::Program& PassProgram::compiled(const Scope& scope, Extras extras) {
    const auto stage = [&](GLenum type, const gl::ShaderSource& source) {
        return gl::Stage{type, source, pass_preamble(*technique_, *pass_, scope, extras, type, source)};
    };
    std::vector<gl::Stage> stages;
    if (vertex_source_) {
        stages.push_back(stage(GL_VERTEX_SHADER, *vertex_source_));
    } else if (!pass_->is_compute()) {
        stages.push_back(
            {GL_VERTEX_SHADER, gl::fullscreen_vertex_source(),
             extras.which_case > 0 ? "#define DEPTH " + case_depth(std::to_string(extras.which_case)) + "\n" : ""});
    }
    stages.push_back(stage(pass_->is_compute() ? GL_COMPUTE_SHADER : GL_FRAGMENT_SHADER, source_));

    const std::string key = stages.front().preamble + stages.back().preamble;
    auto found = programs_.find(key);
    if (found == programs_.end()) found = programs_.emplace(key, gl::Program(stages)).first;
    return found->second;
}

LoadedTechnique::LoadedTechnique(Technique read) : manifest(std::move(read)) {
    for (const Pass& pass : manifest.passes) programs.emplace_back(manifest, pass);
}

void LoadedTechnique::compile() {
    const Scope defaults(manifest, {}, {});
    for (PassProgram& program : programs) program.get(defaults, {});
}

}  // namespace doflab

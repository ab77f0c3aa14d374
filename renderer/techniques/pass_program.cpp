#include "techniques/pass_program.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/glsl_tokens.hpp"
#include "platform/data_folder.hpp"
#include "techniques/loop_guard.hpp"
#include "techniques/zeroed_variables.hpp"

namespace doflab {

namespace {

/// A shader that has its own function of that name keeps it.
bool calls_debug_show(const gl::ShaderSource& source) {
    std::string_view before;
    for (const GlslToken& token : glsl_tokens(source.expanded())) {
        if (token.text == "debug_show") return !is_glsl_type(before) && before != "define";
        before = token.text;
    }
    return false;
}

Technique with_debug_buffers(Technique technique, const gl::FileTexts& unsaved) {
    const auto is_taken = [&](const std::string& name) {
        return std::ranges::any_of(technique.passes, [&](const Pass& pass) {
            return std::ranges::count(pass.writes, name, &BufferDeclaration::name) > 0;
        });
    };
    for (Pass& pass : technique.passes) {
        if (pass.is_compute() || pass.writes.size() == max_writes ||
            !calls_debug_show(gl::ShaderSource(pass.shader, technique.folder, pass.place + ": ", unsaved)))
            continue;
        std::string name = "debug";
        for (int number = 2; is_taken(name); ++number) name = fmt::format("debug_{}", number);
        pass.writes.push_back({.name = name,
                               .format = "rgba32f",
                               .show = Show::mask,
                               .alpha = Show::mask,
                               .viewed_only = true,
                               .is_debug = true});
    }
    return technique;
}

}  // namespace

PassProgram::PassProgram(const Technique& technique, const Pass& pass, const gl::FileTexts& unsaved, bool bundled)
    : technique_(&technique),
      pass_(&pass),
      source_(pass.shader, technique.folder, pass.place + ": ", unsaved),
      is_bundled_(bundled) {
    if (pass.sprites) vertex_source_.emplace(pass.vertex_shader, technique.folder, pass.place + ": ", unsaved);
    has_loops_ = doflab::has_loops(source_) || (vertex_source_ && doflab::has_loops(*vertex_source_));
}

Programs PassProgram::get(const Scope& scope, Extras extras) {
    Programs all;
    // A replay's cases choose for themselves.
    for (extras.which_case = extras.replay != Replay::none && pass_->cases > 0 ? 0 : -1;
         extras.which_case < pass_->cases; ++extras.which_case)
        all.push_back(&compiled(scope, extras));
    return all;
}

const gl::Program& PassProgram::compiled(const Scope& scope, Extras extras) {
    const auto stage = [&](gl::Stage type, const gl::ShaderSource& source) {
        return gl::Shader{type, source, pass_preamble(*technique_, *pass_, scope, extras, type, source)};
    };
    std::vector<gl::Shader> stages;
    if (vertex_source_) {
        stages.push_back(stage(gl::Stage::vertex, *vertex_source_));
    } else if (!pass_->is_compute()) {
        stages.push_back(
            {gl::Stage::vertex, gl::fullscreen_vertex_source(),
             extras.which_case > 0 ? "#define DEPTH " + case_depth(std::to_string(extras.which_case)) + "\n" : ""});
    }
    stages.push_back(stage(pass_->is_compute() ? gl::Stage::compute : gl::Stage::fragment, source_));

    const std::string key = stages.front().preamble + stages.back().preamble + (extras.guarded ? "guarded" : "");
    auto found = programs_.find(key);
    if (found == programs_.end()) {
        if (extras.guarded) guard_loops(stages.back());
        if (extras.guarded && vertex_source_) guard_loops(stages.front());
        for (gl::Shader& shader : stages) {
            if (shader.rewritten.empty()) shader.rewritten = shader.source.expanded();
            if (!is_bundled_) shader.rewritten = with_zeroed_variables(shader.rewritten);
        }
        if (extras.replay != Replay::none) stages.back().rewritten += replay_ending(*pass_, extras.replay);
        try {
            found = programs_.emplace(key, gl::Program(stages)).first;
        } catch (const Error&) {
            // As it was written, it gives the error without the guard's own words in it.
            if (extras.guarded)
                compiled(scope, {.viewed_outputs = extras.viewed_outputs, .which_case = extras.which_case});
            throw;
        }
    }
    return found->second;
}

LoadedTechnique::LoadedTechnique(Technique read, const gl::FileTexts& unsaved, bool bundled)
    : is_bundled(bundled), manifest(bundled ? std::move(read) : with_debug_buffers(std::move(read), unsaved)) {
    for (const Pass& pass : manifest.passes) programs.emplace_back(manifest, pass, unsaved, bundled);
}

void LoadedTechnique::compile() {
    const Scope defaults(manifest, {}, {});
    for (PassProgram& program : programs) program.get(defaults, {.guarded = !is_bundled && program.has_loops()});
}

std::vector<Path> LoadedTechnique::files() const {
    std::vector<Path> all;
    const auto add = [&](const Path& file) {
        if (std::ranges::count(all, file) == 0) all.push_back(file);
    };
    for (const PassProgram& program : programs) {
        std::ranges::for_each(program.source().files(), add);
        if (program.vertex_source() != nullptr) std::ranges::for_each(program.vertex_source()->files(), add);
    }
    add(manifest.folder / manifest_name);
    if (!manifest.extends.empty()) add(data_folder() / "shaders/techniques" / manifest.extends / manifest_name);
    return all;
}

}  // namespace doflab

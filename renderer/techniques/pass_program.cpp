#include "techniques/pass_program.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "base/error.hpp"
#include "platform/data_folder.hpp"
#include "techniques/loop_guard.hpp"
#include "techniques/pass_text.hpp"

namespace doflab {

namespace {

/// A shader that has its own function of that name keeps it.
bool calls_debug_show(const glsl::Source& source) {
    return source.uses("debug_show") && !source.declares("debug_show");
}

Technique with_debug_buffers(Technique technique, const glsl::FileTexts& unsaved) {
    const auto is_taken = [&](const std::string& name) {
        return std::ranges::any_of(technique.passes, [&](const Pass& pass) {
            return std::ranges::count(pass.writes, name, &BufferDeclaration::name) > 0;
        });
    };
    for (Pass& pass : technique.passes) {
        if (pass.is_compute() || pass.writes.size() == max_writes ||
            !calls_debug_show(glsl::Source(pass.shader, technique.folder, pass.place + ": ", unsaved)))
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

PassProgram::PassProgram(const Technique& technique, const Pass& pass, const glsl::FileTexts& unsaved, bool bundled)
    : technique_(&technique),
      pass_(&pass),
      source_(pass.shader, technique.folder, pass.place + ": ", unsaved),
      is_bundled_(bundled) {
    if (pass.sprites) vertex_source_.emplace(pass.vertex_shader, technique.folder, pass.place + ": ", unsaved);
    for (const char* word : {"for", "while"}) {
        has_loops_ = has_loops_ || source_.mentions(word) || (vertex_source_ && vertex_source_->mentions(word)) ||
                     pass.defines.find(word) != std::string::npos || pass.defines.find("##") != std::string::npos;
    }
}

Programs PassProgram::get(const Scope& scope, Extras extras) {
    Programs all;
    // A replay's cases choose for themselves.
    for (extras.which_case = extras.replay != Replay::none && pass_->cases > 0 ? 0 : -1;
         extras.which_case < pass_->cases; ++extras.which_case)
        all.push_back(&compiled(scope, extras));
    return all;
}

const std::vector<std::string>& PassProgram::doubts() {
    if (doubts_) return *doubts_;
    if (is_bundled_ || pass_->is_compute()) return doubts_.emplace();
    const gl::Stage stage = gl::Stage::fragment;
    return doubts_.emplace(doubts_about(
        {stage, source_, pass_preamble(*technique_, *pass_, Scope(*technique_, {}, {}), {}, stage, source_)}));
}

const gl::Program& PassProgram::compiled(const Scope& scope, Extras extras) {
    const auto stage = [&](gl::Stage type, const glsl::Source& source) {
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

    const std::string key =
        fmt::format("{}{}{} {}", stages.front().preamble, stages.back().preamble, extras.guarded, extras.counts_reads);
    if (const auto found = programs_.find(key); found != programs_.end()) return found->second;
    const auto written = std::span(stages).subspan(vertex_source_ || pass_->is_compute() ? 0 : 1);
    try {
        glsl::Traced text;
        for (gl::Shader& shader : written) {
            text = pass_text(*technique_, *pass_, shader, extras, is_bundled_);
            shader.rewritten = std::move(text.text);
        }
        const gl::Program& made = programs_.emplace(key, gl::Program(stages)).first->second;
        if (extras.watched == 0) sites_[&made] = std::move(text.sites);
        return made;
    } catch (const Error&) {
        if (is_bundled_ || extras.replay != Replay::none) throw;
        if (!pass_->is_compute()) refuse_known_mistake(*technique_, *pass_, stages.back());
        // If the mistake is in the code as it was written, the compiler names it best, with none of doflab's words in
        // it.
        for (gl::Shader& shader : written) shader.rewritten = text_in_dialect(*technique_, *pass_, shader);
        const gl::Program as_written(stages);
        throw;
    }
}

LoadedTechnique::LoadedTechnique(Technique read, const glsl::FileTexts& unsaved, bool bundled)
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

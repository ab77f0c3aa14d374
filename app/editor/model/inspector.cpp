#include "editor/model/inspector.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace doflab::editor {

void Inspector::forget() {
    runs_.clear();
    failed_.reset();
    trace_.reset();
    watched_.reset();
    why_not_.clear();
}

void Inspector::switch_off() {
    chosen_uv = pointed_uv = std::nullopt;
    pinned = pointed = std::nullopt;
    choices.clear();
}

int Inspector::site_of(const Variable& variable) const {
    const Trace& trace = trace_.value();
    const int line = trace.run()->program().source().number_of(file, variable.line);
    if (!variable.is_label) return trace.variable_at(line, variable.column, variable.name);
    const auto distance = [&](int site) {
        return std::pair(std::abs(trace.sites()[site].line - line),
                         std::abs(trace.sites()[site].column - variable.column));
    };
    int best = 0;
    for (int site = 1; site < std::ssize(trace.sites()); ++site) {
        if (trace.sites()[site].kind == glsl::Site::Kind::value && trace.sites()[site].label == variable.name &&
            (best == 0 || distance(site) < distance(best)))
            best = site;
    }
    return best;
}

void Inspector::follow(const std::shared_ptr<const PassRun>& run) {
    // With no pixel chosen, the middle one decides which calls a variable's picture follows.
    const glm::ivec2 pixel = run->pixel_at(chosen_uv ? pointed_uv.value_or(*chosen_uv) : glm::vec2(0.5F));
    const bool is_same_run = trace_ && trace_->run() == run;
    if (trace_ && trace_->run()->pass().name != run->pass().name) choices.clear();
    if (!is_same_run || trace_->pixel() != pixel || traced_choices_ != choices) {
        Trace next(run, pixel, choices);
        if (!is_same_run || next.choices() != trace_->choices()) watched_.reset();
        trace_ = std::move(next);
        traced_choices_ = choices;
    }
    int site = pointed ? site_of(*pointed) : 0;
    if (site == 0 && pinned) site = site_of(*pinned);
    if (site == 0) return watched_.reset();
    if (watched_ && watched_->site == site) return;
    ValuePicture made(trace_->everywhere(site), trace_->sites()[site].type);
    const gl::SharedTexture texture = gl::make_texture(std::exchange(made.picture, {}), gl::Format::rgba8, true);
    watched_ = Watched{site, std::move(made), texture};
}

void Inspector::update(const Runs& runs, const std::string& buffer) {
    if (wanted_file().empty() || runs.empty()) {
        forget();
        if (!wanted_file().empty())
            why_not_ = "No fragment pass runs this file for this picture, so it has no values for a pixel.";
        return;
    }
    runs_ = runs;
    auto run = std::ranges::find_if(runs, [&](const auto& one) { return one->pass().name == pass; });
    if (run == runs.end())
        run = std::ranges::find_if(runs, [&](const auto& one) {
            return std::ranges::count(one->pass().writes, buffer.empty() ? "result" : buffer,
                                      &BufferDeclaration::name) > 0;
        });
    if (run == runs.end()) run = runs.begin();
    if (*run == failed_) return;
    try {
        follow(*run);
        why_not_.clear();
    } catch (const Error& error) {
        trace_.reset();
        watched_.reset();
        failed_ = *run;
        why_not_ = error.what();
    }
}

}  // namespace doflab::editor

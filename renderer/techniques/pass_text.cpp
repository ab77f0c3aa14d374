#include "techniques/pass_text.hpp"

#include <algorithm>

#include "glsl/reads.hpp"
#include "glsl/to_es.hpp"
#include "techniques/frame_buffers.hpp"
#include "techniques/loop_guard.hpp"

namespace doflab {
namespace {

bool has_full_floats(const Technique& technique, const std::string& buffer) {
    const auto is_it = [&](const BufferDeclaration& declared) {
        return declared.name == buffer && declared.format.ends_with("32f") && !declared.mips;
    };
    return std::ranges::any_of(frame_buffers(), is_it, &FrameBuffer::declaration) ||
           std::ranges::any_of(technique.passes,
                               [&](const Pass& pass) { return std::ranges::any_of(pass.writes, is_it); });
}

/// For a device that cannot filter 32-bit floats.
std::string filtering_by_hand(std::string text, const Technique& technique, const Pass& pass) {
    std::set<std::string> filtered_by_device;
    for (const Read& read : pass.reads) {
        if (std::ranges::none_of(read.buffers,
                                 [&](const std::string& name) { return has_full_floats(technique, name); }))
            filtered_by_device.insert("in_" + read.name);
    }
    if (filtered_by_device.size() == pass.reads.size()) return text;
    static const glsl::Source functions("common/filtering.glsl");
    return functions.expanded() + glsl::with_filtering_by_hand(text, filtered_by_device);
}

[[noreturn]] void refuse_shader(const gl::Shader& shader, const glsl::Rejection& rejection, const char* advice = "") {
    throw Error(shader.source.quoted(rejection.line, rejection.why + advice));
}

}  // namespace

glsl::Surroundings surroundings_of(const Technique& technique, const Pass& pass, std::size_t preamble_size) {
    glsl::Surroundings surroundings{
        .own_from = preamble_size,
        .set_uniforms = {"target_size", "repeat_index", "frame_jitter_px", "frame_history_weight"},
        .is_answer = pass.is_answer};
    if (!pass.levels.empty()) surroundings.set_uniforms.insert("level");
    for (const auto& [name, value] : technique_uniforms(technique, Scope(technique, {}, {}), {}))
        surroundings.set_uniforms.insert(name);
    return surroundings;
}

std::string text_in_dialect(const Technique& technique, const Pass& pass, const gl::Shader& shader) {
    try {
        glsl::Preprocessed text(shader.preamble + "\n" + shader.source.expanded());
        glsl::apply_dialect(text, surroundings_of(technique, pass, shader.preamble.size()));
        return text.without_macros();
    } catch (const glsl::Rejection& rejection) {
        refuse_shader(shader, rejection);
    }
}

std::string pass_text(const Technique& technique, const Pass& pass, const gl::Shader& shader, Extras extras,
                      bool is_bundled) {
    const bool is_fragment = shader.stage == gl::Stage::fragment;
    // The user's macros are gone before any of doflab's code is added.
    std::string text =
        is_bundled ? shader.preamble + "\n" + shader.source.expanded() : text_in_dialect(technique, pass, shader);
    if (is_fragment && extras.replay != Replay::none) text += replay_ending(pass, extras.replay);
    try {
        if (is_fragment && extras.counts_reads)
            text = glsl::with_reads_counted(text, "out_" + pass.writes[0].name, output_type(pass, pass.writes[0]));
        if (!gl::can_filter_floats()) text = filtering_by_hand(text, technique, pass);
        if (is_fragment && pass.is_answer) text = glsl::to_common_ground(text);
    } catch (const glsl::Rejection& rejection) {
        refuse_shader(shader, rejection, ". An answer must keep to what browsers can run.");
    }
    if (!extras.guarded) return text;
    return with_loops_guarded(text, shader.stage, is_fragment && extras.replay == Replay::endless_loops);
}

}  // namespace doflab

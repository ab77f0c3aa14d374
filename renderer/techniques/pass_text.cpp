#include "techniques/pass_text.hpp"

#include <algorithm>

#include "base/names.hpp"
#include "glsl/habits.hpp"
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

std::string whole_text(const gl::Shader& shader) {
    return shader.preamble + "\n" + shader.source.expanded();
}

glsl::Traced traced_text(const Technique& technique, const Pass& pass, const gl::Shader& shader, int watched,
                         bool is_bundled) {
    const std::size_t own_from = shader.preamble.size();
    try {
        return glsl::with_tracing(whole_text(shader), own_from,
                                  is_bundled ? std::nullopt : std::optional(surroundings_of(technique, pass, own_from)),
                                  watched);
    } catch (const glsl::Rejection& rejection) {
        refuse_shader(shader, rejection, ". Values can be shown only for code that browsers can run.");
    }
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
        glsl::Preprocessed text(whole_text(shader));
        glsl::apply_dialect(text, surroundings_of(technique, pass, shader.preamble.size()));
        return text.without_macros();
    } catch (const glsl::Rejection& rejection) {
        refuse_shader(shader, rejection);
    }
}

glsl::Traced pass_text(const Technique& technique, const Pass& pass, const gl::Shader& shader, Extras extras,
                       bool is_bundled) {
    const bool is_fragment = shader.stage == gl::Stage::fragment;
    // The user's macros are gone before any of doflab's code is added.
    glsl::Traced made = is_fragment && extras.replay == Replay::values
                            ? traced_text(technique, pass, shader, extras.watched, is_bundled)
                            : glsl::Traced{is_bundled ? whole_text(shader) : text_in_dialect(technique, pass, shader)};
    std::string& text = made.text;
    if (is_fragment && extras.replay != Replay::none) text += replay_ending(pass, extras.replay);
    try {
        if (is_fragment && extras.counts_reads)
            text = glsl::with_reads_counted(text, "out_" + pass.writes[0].name, output_type(pass, pass.writes[0]));
        if (!gl::can_filter_floats()) text = filtering_by_hand(text, technique, pass);
        if (is_fragment && pass.is_answer) text = glsl::to_common_ground(text);
    } catch (const glsl::Rejection& rejection) {
        refuse_shader(shader, rejection, ". An answer must keep to what browsers can run.");
    }
    if (extras.guarded)
        text = with_loops_guarded(text, shader.stage, is_fragment && extras.replay == Replay::endless_loops);
    return made;
}

glsl::Conversion conversion_for(const Technique& technique, const Pass& pass, const std::string& text) {
    if (pass.is_compute() || pass.sprites) return {};
    glsl::Given given{.buffers = {},
                      .output = "out_" + pass.writes[0].name,
                      .output_type = output_type(pass, pass.writes[0]),
                      .uniforms = surroundings_of(technique, pass, 0).set_uniforms};
    for (const Read& read : pass.reads) given.buffers.push_back("in_" + read.name);
    try {
        return glsl::converted(text, given);
    } catch (const glsl::Rejection&) {
        return {};  // compiling it says why
    }
}

void refuse_known_mistake(const Technique& technique, const Pass& pass, const gl::Shader& shader) {
    if (const glsl::Conversion conversion = conversion_for(technique, pass, shader.source.texts()[0]);
        conversion.is_foreign)
        fail("{}:{}: This was written for another program. To run here:\n    {}", to_text(shader.source.files()[0]),
             conversion.line, join(conversion.changes, "\n    "));
    try {
        if (const auto mistake = glsl::first_mistake(glsl::Preprocessed(whole_text(shader)), shader.preamble.size()))
            refuse_shader(shader, *mistake);
    } catch (const glsl::Rejection& rejection) {
        refuse_shader(shader, rejection);
    }
}

std::vector<std::string> doubts_about(const gl::Shader& shader) {
    std::vector<std::string> doubts;
    // Included files may be doflab's, which their user cannot mend.
    const std::string own_file = to_text(shader.source.files()[0]) + ":";
    for (const glsl::Rejection& doubt :
         glsl::doubts_about(glsl::Preprocessed(whole_text(shader)), shader.preamble.size())) {
        const std::string place = shader.source.place_of(doubt.line);
        if (place.starts_with(own_file)) doubts.push_back(place + ": " + doubt.why);
    }
    return doubts;
}

}  // namespace doflab

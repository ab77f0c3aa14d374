#include "techniques/glsl_interface.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <glm/gtc/matrix_transform.hpp>

namespace doflab {
namespace {

std::string upper_case(std::string text) {
    std::ranges::transform(text, text.begin(),
                           [](unsigned char letter) { return static_cast<char>(std::toupper(letter)); });
    return text;
}

std::string declare_parameter(const Parameter& parameter, const Scope& scope) {
    const std::string name = "u_" + parameter.name;
    const Declaration& declaration = parameter.declaration;
    if (declaration.type == ValueType::flag || declaration.type == ValueType::path)
        return fmt::format("const bool {} = {};\n", name, scope.number(parameter.name) != 0);
    if (declaration.type == ValueType::choice) {
        std::string text = fmt::format("const int {} = {};\n", name, scope.number(parameter.name));
        for (std::size_t i = 0; i < declaration.choices.size(); ++i) {
            text += fmt::format("const int {} = {};\n", upper_case(parameter.name + "_" + declaration.choices[i]), i);
        }
        return text;
    }
    return fmt::format("uniform {} {};\n", parameter_type(parameter), name);
}

std::string declare_outputs(const Pass& pass, Extras extras) {
    std::string text;
    int slot = 0;
    for (const BufferDeclaration& write : pass.writes) {
        const std::string type = output_type(pass, write);
        const bool chooses = pass.cases > 0 && extras.which_case < 0;
        const bool wanted = !chooses && (!write.viewed_only || extras.viewed_outputs);
        if (wanted) text += fmt::format("#define WRITES_{}\n", upper_case(write.name));
        if (pass.is_compute()) {
            if (wanted)
                text += fmt::format("layout(binding = {}, {}) uniform {} {} out_{};\n", slot++, write.format,
                                    write.cleared ? "coherent" : "writeonly", type, write.name);
        } else {
            // Unviewed, it is a plain variable, and the compiler drops whatever only it needed.
            const bool written = wanted && extras.replay == Replay::none;
            text += fmt::format("{}{} out_{};\n", written ? fmt::format("layout(location = {}) out ", slot++) : "",
                                type, write.name);
        }
    }
    // For shaders that several passes share.
    return text + fmt::format("#define OUTPUT out_{}\n", pass.writes[0].name);
}

std::string declare_case(const Pass& pass, int which) {
    if (which >= 0) return fmt::format("layout(early_fragment_tests) in;\nconst int CASE = {};\n", which);
    return fmt::format(
        "const int CASE = 0;\nint choose_case();\nvoid main() {{ gl_FragDepth = {}; }}\n#define main unchosen_main\n",
        case_depth(fmt::format("clamp(choose_case(), 0, {})", pass.cases - 1)));
}

}  // namespace

std::string parameter_type(const Parameter& parameter) {
    const ValueType type = parameter.declaration.type;
    return type == ValueType::flag || type == ValueType::path ? "bool"
           : type == ValueType::color                         ? "vec3"
           : type == ValueType::number                        ? "float"
                                                              : "int";
}

std::string output_type(const Pass& pass, const BufferDeclaration& write) {
    const std::string prefix = write.type_prefix();
    if (pass.is_compute()) return prefix + "image2D";
    if (write.channels() > 1) return fmt::format("{}vec{}", prefix, write.channels());
    return prefix == "u" ? "uint" : prefix == "i" ? "int" : "float";
}

std::string case_depth(const std::string& which) {
    return fmt::format("(float({}) / 64.0)", which);
}

void hash_used(Hash& hash, const gl::Program& program, const Uniforms& uniforms) {
    for (const auto& [name, value] : uniforms) {
        if (program.uniforms().contains(name)) std::visit([&](const auto& held) { hash.add(held); }, value);
    }
}

Uniforms technique_uniforms(const Technique& technique, const Scope& scope, const CameraSetup& setup) {
    const Camera& camera = setup.camera;
    const auto number = [](double value) { return static_cast<float>(value); };
    const ViewSample& sample = setup.sample;
    const glm::vec3 eye = eye_position(camera, sample);
    const auto ray = [&](glm::vec2 uv) { return glm::vec4(sample_ray(camera, sample, uv), 0); };
    const glm::mat4 view = glm::translate(glm::mat4(glm::transpose(camera.axes())), -eye);
    Uniforms uniforms{{"frame_size", glm::vec2(camera.size_px)},
                      {"camera_position", eye},
                      {"camera_near", camera.near_m},
                      {"camera_far", camera.far_m},
                      {"camera_corner_rays", glm::mat4(ray({0, 0}), ray({1, 0}), ray({0, 1}), ray({1, 1}))},
                      {"camera_view", view},
                      {"camera_projection", clip_from_world(camera, sample) * glm::inverse(view)},
                      {"frame_time", number(setup.time_s)},
                      {"frame_number", setup.frame_number},
                      {"frame_seconds", number(setup.frame_s)},
                      {"frame_exposure", number(std::exp2(scope.number(key::display::exposure)))},
                      {"lens_shutter", number(setup.shutter_s)},
                      {"draw_aperture", setup.draw.aperture},
                      {"draw_radius", setup.draw.radius},
                      {"draw_weight", setup.draw.weight},
                      {"draw_index", setup.draw.index},
                      {"draw_count", setup.draw.count},
                      {"lens_focus", number(setup.lens.focus_m)},
                      {"lens_blur_px", number(setup.blur_at_infinity_px())},
                      {"lens_blades", setup.lens.blades},
                      {"lens_rotation", number(setup.lens.rotation_rad)},
                      {"lens_squeeze", number(setup.lens.squeeze)},
                      {"lens_roundness", number(setup.lens.roundness)},
                      {"lens_cat_eye", number(setup.lens.cat_eye)},
                      {"doflab_tilt", setup.tilt_across_frame()}};
    for (const Parameter& parameter : technique.parameters) {
        const std::string& key = parameter.declaration.key;
        const ValueType type = parameter.declaration.type;
        if (type == ValueType::number) uniforms["u_" + parameter.name] = number(scope.parameters().number(key));
        if (type == ValueType::integer) uniforms["u_" + parameter.name] = scope.parameters().integer(key);
        if (type == ValueType::color) uniforms["u_" + parameter.name] = glm::vec3(scope.parameters().vector(key));
    }
    for (const Constant& constant : technique.constants)
        uniforms["u_" + constant.name] = number(scope.number(constant.name));
    return uniforms;
}

std::string pass_preamble(const Technique& technique, const Pass& pass, const Scope& scope, Extras extras,
                          gl::Stage stage, const glsl::Source& source) {
    static const glsl::Source engine("common/engine.glsl");
    std::string text = pass.defines;
    const bool replays = extras.replay != Replay::none && stage == gl::Stage::fragment;
    if (replays) {
        static const glsl::Source replay("common/replay.glsl");
        static const glsl::Source trace("common/trace.glsl");
        text += (extras.replay == Replay::taps ? "#define PROBING\n" : "") + replay.expanded();
        if (extras.watched != 0) text += fmt::format("#define WATCHED_SITE {}\n", extras.watched);
        if (extras.replay == Replay::values) text += trace.expanded();
    }
    for (const auto& [name, number] : {std::pair("FRAME_IS_TRANSPARENT", "frame.transparent"),
                                       {"FRAME_IS_PART", "frame.part"},
                                       {"LENS_HAS_BLADES", "lens.blades"},
                                       {"LENS_IS_ROUNDED", "lens.roundness"},
                                       {"LENS_IS_MASKED", "lens.masked"},
                                       {"LENS_HAS_CAT_EYE", "lens.cat_eye"},
                                       {"LENS_IS_TILTED", "lens.tilted"}}) {
        if (source.mentions(name)) text += fmt::format("const bool {} = {};\n", name, scope.number(number) != 0);
    }
    for (const auto& [type, name] : uniforms_on_demand) {
        if (source.uses(name) && !source.declares(name)) text += fmt::format("uniform {} {};\n", type, name);
    }
    text += fmt::format("#define DOFLAB_PIXEL {}\n", stage == gl::Stage::fragment ? "gl_FragCoord.xy"
                                                     : stage == gl::Stage::compute
                                                         ? "(vec2(gl_GlobalInvocationID.xy) + 0.5)"
                                                         : "(0.5 * target_size)");
    for (const Parameter& parameter : technique.parameters) {
        const std::string name = "u_" + parameter.name;
        if (source.mentions(name) || pass.defines.find(name) != std::string::npos)
            text += declare_parameter(parameter, scope);
    }
    for (const Constant& constant : technique.constants) text += fmt::format("uniform float u_{};\n", constant.name);
    for (std::size_t unit = 0; unit < pass.reads.size(); ++unit) {
        text += fmt::format("layout(binding = {}) uniform {}sampler2D in_{};\n", unit, pass.reads[unit].type_prefix,
                            pass.reads[unit].name);
    }
    if (stage == gl::Stage::fragment && !pass.sprites && !replays) text += "in vec2 uv;\n";
    if (stage != gl::Stage::vertex) text += declare_outputs(pass, extras);
    if (!pass.levels.empty()) text += "uniform int level;\n";
    if (pass.cases > 0 && stage == gl::Stage::fragment) text += declare_case(pass, extras.which_case);
    if (stage == gl::Stage::fragment && pass.writes.back().is_debug) {
        static const glsl::Source debug("common/debug.glsl");
        text += fmt::format("#define DEBUG_OUTPUT out_{}\n{}", pass.writes.back().name, debug.expanded());
    }
    return text + engine.expanded() + (replays && !pass.sprites ? "vec2 uv = gl_FragCoord.xy / target_size;\n" : "");
}

std::string replay_ending(const Pass& pass, Replay replay) {
    const char* findings = replay == Replay::taps
                               ? "doflab_first_finding = probe_kept[0];\ndoflab_second_finding = probe_kept[1];\n"
                                 "doflab_second_finding.a *= probe_field_scale[probe_kept[0].z > 0.0 ? 1 : 0];"
                           : replay == Replay::values ? "doflab_trace_globals();\ndoflab_write_trace();"
                                                      : "";  // the guard adds its own
    return fmt::format(
        "\n#undef main\nvoid main() {{\ndoflab_replayed();\n{}\n{}\n}}\n",
        pass.cases > 0 ? fmt::format("if (clamp(choose_case(), 0, {}) != CASE) discard;", pass.cases - 1) : "",
        findings);
}

}  // namespace doflab

#include "post/glsl_interface.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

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
    if (declaration.type == ValueType::flag)
        return fmt::format("const bool {} = {};\n", name, scope.number(parameter.name) != 0);
    if (declaration.type == ValueType::choice) {
        std::string text = fmt::format("const int {} = {};\n", name, scope.number(parameter.name));
        for (std::size_t i = 0; i < declaration.choices.size(); ++i) {
            text += fmt::format("const int {} = {};\n", upper_case(parameter.name + "_" + declaration.choices[i]), i);
        }
        return text;
    }
    const char* type = declaration.type == ValueType::integer ? "int"
                       : declaration.type == ValueType::color ? "vec3"
                                                              : "float";
    return fmt::format("uniform {} {};\n", type, name);
}

std::string declare_outputs(const Pass& pass, Extras extras) {
    std::string text;
    int slot = 0;
    for (const BufferDeclaration& write : pass.writes) {
        const std::string prefix = write.type_prefix();
        const std::string scalar = prefix == "u" ? "uint" : prefix == "i" ? "int" : "float";
        const std::string type = write.channels() == 1 ? scalar : fmt::format("{}vec{}", prefix, write.channels());
        const bool chooses = pass.cases > 0 && extras.which_case < 0;
        const bool wanted = !chooses && (!write.viewed_only || extras.viewed_outputs);
        if (wanted) text += fmt::format("#define WRITES_{}\n", upper_case(write.name));
        if (pass.is_compute()) {
            if (wanted)
                text += fmt::format("layout(binding = {}, {}) uniform {} {}image2D out_{};\n", slot++, write.format,
                                    write.cleared ? "coherent" : "writeonly", prefix, write.name);
        } else {
            // Unviewed, it is a plain variable, and the compiler drops whatever only it needed.
            text += fmt::format("{}{} out_{};\n", wanted ? fmt::format("layout(location = {}) out ", slot++) : "", type,
                                write.name);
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

std::string case_depth(const std::string& which) {
    return fmt::format("(float({}) / 15.0)", which);
}

void hash_used(Hash& hash, const gl::Program& program, const Uniforms& uniforms) {
    for (const auto& [name, value] : uniforms) {
        if (program.uniforms().contains(name)) std::visit([&](const auto& held) { hash.add(held); }, value);
    }
}

Uniforms technique_uniforms(const Technique& technique, const Scope& scope, const Shot& shot) {
    const Camera& camera = shot.camera;
    const auto number = [](double value) { return static_cast<float>(value); };
    const ViewSample& sample = shot.sample;
    const glm::vec3 eye = eye_position(camera, sample);
    const auto ray = [&](glm::vec2 uv) { return glm::vec4(sample_ray(camera, sample, uv), 0); };
    Uniforms uniforms{{"frame_size", glm::vec2(camera.size_px)},
                      {"camera_position", eye},
                      {"camera_near", camera.near_m},
                      {"camera_far", camera.far_m},
                      {"camera_corner_rays", glm::mat4(ray({0, 0}), ray({1, 0}), ray({0, 1}), ray({1, 1}))},
                      {"draw_aperture", shot.draw.aperture},
                      {"draw_radius", shot.draw.radius},
                      {"draw_weight", shot.draw.weight},
                      {"draw_index", shot.draw.index},
                      {"draw_count", shot.draw.count},
                      {"lens_focus", number(shot.lens.focus_m)},
                      {"lens_blur_px", number(shot.blur_at_infinity_px())},
                      {"lens_blades", shot.lens.blades},
                      {"lens_rotation", number(shot.lens.rotation_rad)},
                      {"lens_squeeze", number(shot.lens.squeeze)},
                      {"lens_roundness", number(shot.lens.roundness)},
                      {"lens_cat_eye", number(shot.lens.cat_eye)},
                      {"doflab_tilt", shot.tilt_across_frame()}};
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

std::string pass_preamble(const Technique& technique, const Pass& pass, const Scope& scope, Extras extras, GLenum stage,
                          const gl::ShaderSource& source) {
    static const gl::ShaderSource engine("common/engine.glsl");
    std::string text = pass.defines;
    if (extras.probe && stage == GL_FRAGMENT_SHADER) text += "#define PROBING\n";
    for (const auto& [name, number] : {std::pair("FRAME_IS_TRANSPARENT", "frame.transparent"),
                                       {"FRAME_IS_PART", "frame.part"},
                                       {"LENS_HAS_BLADES", "lens.blades"},
                                       {"LENS_IS_ROUNDED", "lens.roundness"},
                                       {"LENS_IS_MASKED", "lens.masked"},
                                       {"LENS_HAS_CAT_EYE", "lens.cat_eye"},
                                       {"LENS_IS_TILTED", "lens.tilted"}}) {
        if (source.mentions(name)) text += fmt::format("const bool {} = {};\n", name, scope.number(number) != 0);
    }
    text +=
        fmt::format("#define DOFLAB_PIXEL {}\n", stage == GL_FRAGMENT_SHADER  ? "gl_FragCoord.xy"
                                                 : stage == GL_COMPUTE_SHADER ? "(vec2(gl_GlobalInvocationID.xy) + 0.5)"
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
    if (stage == GL_FRAGMENT_SHADER && !pass.sprites) text += "in vec2 uv;\n";
    if (stage != GL_VERTEX_SHADER) text += declare_outputs(pass, extras);
    if (!pass.levels.empty()) text += "uniform int level;\n";
    if (pass.cases > 0 && stage == GL_FRAGMENT_SHADER) text += declare_case(pass, extras.which_case);
    return text + engine.expanded();
}

}  // namespace doflab

// An addon for Godot 4: the runner in assets/export/godot/, with the stack's description and its properties.
#include <algorithm>
#include <array>
#include <cctype>

#include "base/names.hpp"
#include "base/text.hpp"
#include "glsl/prune.hpp"
#include "glsl/to_vulkan.hpp"
#include "glsl/tokens.hpp"
#include "output/export/describe.hpp"
#include "output/export/formula_code.hpp"
#include "platform/data_folder.hpp"

namespace doflab {
namespace {

constexpr std::array godot_runner{"lens_effect.gd", "runner.gd", "values.gd",   "plan.gd",
                                  "device.gd",      "depths.gd", "functions.gd"};

std::string godot_asset(const std::string& name) {
    return read_text(data_folder() / "assets/export/godot" / name);
}

/// One draw then does all cases. A shader that needs CASE to be a constant is drawn once for each instead.
std::string with_cases_branched(std::string shader, const Pass& pass) {
    constexpr std::string_view constant = "const int CASE = 0;";
    std::string discarding = with_cases_discarded(shader, pass);
    const std::size_t declared_at = shader.find(constant);
    shader.replace(declared_at, constant.size(), "int CASE;");
    bool must_be_constant = false;
    for (const glsl::Token& token : glsl::scan(std::string_view(shader).substr(declared_at))) {
        if (token.text == "CASE" && must_be_constant) return discarding;
        if (token.text == "const" || token.text == "case" || token.text == "[" || token.text == "define")
            must_be_constant = true;
        if (token.text == ";") must_be_constant = false;
    }
    return fmt::format(
        "#define main draw_this_case\n{}\n#undef main\n\n"
        "void main() {{\n    CASE = clamp(choose_case(), 0, {});\n    draw_this_case();\n}}\n",
        shader, pass.cases - 1);
}

/// Shaders are constants of a script, since an exported game leaves out files of text by default.
class GdScript : public Language {
public:
    const glsl::VulkanLayout& layout() const { return layout_; }
    const std::string& shader_script() const { return shaders_; }
    const std::string& formula_script() const { return formulas_; }

    std::string comment(const std::string& line) override { return "# " + line; }

    std::string formula(const Expression& expression, bool has_level) override {
        const std::string code = formula_gdscript(expression, has_level);
        const auto [known, is_new] = formula_names_.try_emplace(code, fmt::format("formula_{}", formula_names_.size()));
        if (is_new) {
            formulas_ +=
                fmt::format("\n\n# {}\nfunc {}(v: Dictionary, repeat: float, level: float) -> float:\n\treturn {}\n",
                            one_line(expression.text()), known->second, code);
        }
        return "&" + literal_of(known->second);
    }

    std::vector<std::string> shaders(const Portable& portable, const Pass& pass) override {
        std::string fragment = portable.shader(pass, gl::Stage::fragment);
        if (pass.cases > 0) fragment = with_cases_branched(fragment, pass);
        const std::string vertex = shader(portable.shader(pass, gl::Stage::vertex), glsl::Stage::vertex);
        return {literal_field("vertex", vertex), literal_field("fragment", shader(fragment, glsl::Stage::fragment))};
    }

    std::string shader(const std::string& text, glsl::Stage stage) override {
        const std::string converted = in_ascii(layout_.convert(glsl::pruned(text), stage));
        const auto [known, is_new] = shader_names_.try_emplace(
            converted,
            fmt::format("{}_{}", stage == glsl::Stage::vertex ? "VERTEX" : "FRAGMENT", shader_names_.size()));
        if (is_new) {
            shaders_ += "\nconst " + known->second + R"( := """)";
            for (const char letter : converted) {
                if (letter == '\\' || letter == '"') shaders_ += '\\';
                shaders_ += letter;
            }
            shaders_ += "\"\"\"\n";
        }
        return "Shaders." + known->second;
    }

private:
    glsl::VulkanLayout layout_;
    std::string shaders_;
    std::string formulas_;
    std::map<std::string, std::string> shader_names_;   // by their text
    std::map<std::string, std::string> formula_names_;  // the same
};

std::string real(double number) {
    return literal_of(number);  // which has a point or an exponent
}

/// Its annotation, and then what follows its name.
std::pair<std::string, std::string> typed(const Declaration& declared, const Json& value) {
    if (declared.type == ValueType::flag) return {"@export", ": bool = " + literal_of(value)};
    if (declared.type == ValueType::choice) {
        std::vector<std::string> choices;
        std::ranges::transform(declared.choices, std::back_inserter(choices), literal_of);
        return {"@export_enum(" + join(choices, ", ") + ")", ": String = " + literal_of(value)};
    }
    if (declared.type == ValueType::color) {
        return {"@export_color_no_alpha", fmt::format(": Color = Color({}, {}, {}).linear_to_srgb()", real(value[0]),
                                                      real(value[1]), real(value[2]))};
    }
    const bool is_whole = declared.type == ValueType::integer;
    std::string hints;
    if (declared.limits.low < declared.range.low) hints += R"(, "or_less")";
    if (declared.limits.high > declared.range.high) hints += R"(, "or_greater")";
    if (declared.logarithmic) hints += R"(, "exp")";
    if (!declared.unit.empty()) hints += ", " + literal_of("suffix:" + declared.unit);
    return {fmt::format("@export_range({}, {}, {}{})", real(declared.range.low), real(declared.range.high),
                        is_whole ? "1" : "0.0001", hints),
            is_whole ? fmt::format(": int = {}", std::llround(value.get<double>())) : ": float = " + real(value)};
}

std::string class_name(const PortableStack& stack) {
    std::string name = "Doflab";
    for (const Portable& one : stack) {
        for (std::string word : split(one.manifest.id, '_')) {
            if (!word.empty()) word[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(word[0])));
            name += word;
        }
    }
    return name;
}

/// The script that a user adds to a compositor.
std::string effect_script(const PortableStack& stack, const Description& description) {
    std::string text = "@tool\nclass_name " + class_name(stack) + "\nextends \"lens_effect.gd\"\n";
    for (const Portable& one : stack) {
        for (const std::string& line : one.credits()) text += "## " + line + "\n";
    }
    const Technique* group = nullptr;
    std::string given;
    for (const auto& [key, technique, parameter, value] : description.controls) {
        if (!parameter->declaration.fallback || is_of_layer(*technique, *parameter)) continue;
        if (std::exchange(group, technique) != technique)
            text +=
                fmt::format("\n@export_group({}, \"{}_\")\n", literal_of(one_line(technique->title)), technique->id);
        const Declaration& declared = parameter->declaration;
        const std::string name = technique->id + "_" + parameter->name;
        const auto [annotation, rest] = typed(declared, value.is_null() ? json_of(*declared.fallback) : value);
        text += fmt::format("## {}\n{} var {}{}\n", one_line(declared.help), annotation, name, rest);
        if (parameter->follows) {
            text +=
                fmt::format("## The lens and the other settings decide it.\n@export var {}_is_automatic: bool = {}\n",
                            name, value.is_null());
        }
        given += fmt::format("\tparameters[{}] = {}{}\n", literal_of(key),
                             parameter->follows ? fmt::format("null if {}_is_automatic else ", name) : "", name);
    }
    return text + "\n\nfunc _give_parameters(parameters: Dictionary) -> void:\n" + (given.empty() ? "\tpass\n" : given);
}

}  // namespace

std::vector<std::string> godot_files(const std::string& place) {
    std::vector<std::string> names{place + "effect.gd", place + "keys.gd", place + "description.gd",
                                   place + "shaders.gd"};
    for (const char* name : godot_runner) names.push_back(place + name);
    return names;
}

void write_godot(const PortableStack& stack, const std::string& place, OutputFolder& folder) {
    GdScript language;
    Description description = described(stack, language);
    for (const char* name : {"take", "give", "halve"}) {
        const std::string text = godot_asset(name + std::string(".frag"));
        description.fields.push_back(literal_field(name, language.shader(text, glsl::Stage::fragment)));
    }
    Json members = Json::array();
    for (const auto& [name, type, offset] : language.layout().members()) members.push_back({name, type, offset});
    description.fields.push_back(literal_field("uniforms", literal_of(members)));

    folder.write(place + "effect.gd", effect_script(stack, description));
    folder.write(place + "keys.gd", "@tool\nclass_name " + class_name(stack) + "Keys\n" + godot_asset("keys.gd"));
    folder.write(place + "shaders.gd", "## The passes' shaders, as GLSL for Vulkan.\n" + language.shader_script());
    folder.write(place + "description.gd",
                 "@tool\nextends \"functions.gd\"\n## The passes and their formulas, as doflab has exported them.\n\n"
                 "@warning_ignore_start(\"unused_parameter\")\nconst Shaders := preload(\"shaders.gd\")\n"
                 "const EXPORTED := " +
                     description.literal() + "\n" + language.formula_script());
    for (const char* name : godot_runner) folder.write(place + name, godot_asset(name));
}

}  // namespace doflab

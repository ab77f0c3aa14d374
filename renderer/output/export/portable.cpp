#include "output/export/portable.hpp"

#include <algorithm>
#include <regex>
#include <span>
#include <sstream>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "techniques/pass_text.hpp"

namespace doflab {
namespace {

CameraSetup on_one_frame(CameraSetup setup) {
    setup.temporal = setup.transparent = setup.scene.has_geometry = false;
    setup.moving = true;  // only the engine can tell
    return setup;
}

/// False if its `when` fails for a frame of colour and depth, however the switches are set.
bool may_run(const Pass& pass, const Technique& technique, bool may_draw_scene) {
    if (!pass.when) return true;
    std::vector<std::string> switches;
    for (const std::string& name : pass.when->names()) {
        if (name == "frame.temporal" || name == "frame.viewed") continue;
        if (name == "frame.transparent" || name == "frame.part") {
            if (may_draw_scene) switches.push_back(name);
            continue;
        }
        const Parameter* parameter = technique.find_parameter(name);
        if (parameter == nullptr || parameter->declaration.type != ValueType::flag || switches.size() >= 8) return true;
        switches.push_back(name);
    }
    for (unsigned on = 0; on < 1U << switches.size(); ++on) {
        const auto value_of = [&](const std::string& name) -> double {
            return (on >> (std::ranges::find(switches, name) - switches.begin())) & 1U;
        };
        if (pass.when->evaluate(value_of) != 0) return true;
    }
    return false;
}

const glsl::Source& source_of(const LoadedTechnique& technique, const Pass& pass, gl::Stage stage) {
    const PassProgram& program = technique.programs.at(&pass - technique.manifest.passes.data());
    if (stage == gl::Stage::fragment) return program.source();
    return pass.sprites ? *program.vertex_source() : gl::fullscreen_vertex_source();
}

std::string preamble_of(const Portable& portable, const Pass& pass, gl::Stage stage, int which_case) {
    if (stage == gl::Stage::vertex && !pass.sprites) return "";
    return pass_preamble(portable.manifest, pass, portable.scope, {.which_case = which_case}, stage,
                         source_of(*portable.technique, pass, stage));
}

}  // namespace

Portable::Portable(std::shared_ptr<LoadedTechnique> loaded, CameraSetup view, Settings chosen, bool draws_scene)
    : technique(std::move(loaded)),
      manifest(technique->manifest),
      setup(on_one_frame(std::move(view))),
      settings(std::move(chosen)),
      scope(manifest, setup, settings),
      may_draw_scene(draws_scene) {}

std::vector<const Pass*> Portable::passes() const {
    std::vector<const Pass*> found;
    for (const Pass& pass : manifest.passes) {
        if (may_run(pass, manifest, may_draw_scene) && !real_writes(pass).empty()) found.push_back(&pass);
    }
    return found;
}

std::vector<std::string> Portable::credits() const {
    std::vector<std::string> lines{fmt::format("{}, exported by doflab {}.", one_line(manifest.title), DOFLAB_VERSION)};
    if (!manifest.origin.empty()) lines.push_back("Origin: " + one_line(manifest.origin));
    lines.push_back(
        fmt::format("{} under the MIT licence: see doflab-LICENSE.txt.",
                    technique->is_bundled ? "Its code is" : "What doflab has added to its author's work is"));
    return lines;
}

std::string Portable::shader(const Pass& pass, gl::Stage stage, int which_case) const {
    std::string text = preamble_of(*this, pass, stage, which_case);
    for (const char* name : {"common/engine.glsl", "common/debug.glsl"}) {
        const glsl::Source shared(name);
        if (const std::size_t at = text.find(shared.expanded()); at != std::string::npos)
            text.replace(at, shared.expanded().size(), "\n" + as_written(shared));
    }
    // That only makes a pass with cases faster, and it would do harm in one that discards the other cases' pixels.
    constexpr std::string_view early_tests = "layout(early_fragment_tests) in;\n";
    if (const std::size_t at = text.find(early_tests); at != std::string::npos) text.erase(at, early_tests.size());
    const std::size_t preamble_size = text.size();
    text += "\n" + as_written(source_of(*technique, pass, stage));
    if (technique->is_bundled || (stage == gl::Stage::vertex && !pass.sprites)) return text;
    glsl::Preprocessed edited(text);
    glsl::apply_dialect(edited, surroundings_of(manifest, pass, preamble_size));
    return edited.text(false);
}

std::string Portable::in_es(const std::string& text, const Pass& pass, gl::Stage stage, glsl::Targets targets) const {
    const glsl::Stage es_stage = stage == gl::Stage::vertex ? glsl::Stage::vertex : glsl::Stage::fragment;
    try {
        return glsl::to_es(text, es_stage, targets);
    } catch (const Error&) {
        // Only the text that the driver gets knows where its lines came from.
        const glsl::Source& source = source_of(*technique, pass, stage);
        try {
            glsl::to_es(text_in_dialect(manifest, pass, {stage, source, preamble_of(*this, pass, stage, 0)}), es_stage);
        } catch (const Error& error) {
            throw Error(source.explain(error.what()));
        }
        throw;
    }
}

std::string as_written(const glsl::Source& source) {
    std::vector<std::vector<std::string>> files;
    for (const std::string& whole : source.texts()) {
        std::istringstream stream(whole);
        std::vector<std::string>& lines = files.emplace_back();
        for (std::string line; std::getline(stream, line);) lines.push_back(line);
    }
    // The driver's text has a line for each of the files' lines, and a #line wherever it goes to another place.
    std::string text;
    std::span<const std::string> rest;
    for (const std::string& line : split(source.expanded(), '\n')) {
        const std::string place =
            line.starts_with("#line ") ? source.place_of(std::strtoul(&line[6], nullptr, 10)) : "";
        if (const std::size_t colon = place.rfind(':'); colon != std::string::npos) {
            rest =
                files.at(std::ranges::find(source.files(), to_path(place.substr(0, colon))) - source.files().begin());
            rest = rest.subspan(std::min<std::size_t>(std::stoul(place.substr(colon + 1)) - 1, rest.size()));
            text += "\n";
        } else if (!rest.empty()) {
            if (!trimmed(rest[0]).starts_with("#version")) text += rest[0] + "\n";
            rest = rest.subspan(1);
        }
    }
    return text;
}

std::vector<BufferDeclaration> real_writes(const Pass& pass) {
    std::vector<BufferDeclaration> writes = pass.writes;
    std::erase_if(writes, [](const BufferDeclaration& write) { return write.viewed_only; });
    return writes;
}

std::string with_cases_discarded(const std::string& shader, const Pass& pass) {
    return fmt::format(
        "#define main draw_this_case\n{0}\n#undef main\n"
        "// Draw this once for each CASE from 0 to {1}. Each draw leaves the other cases' pixels alone.\n"
        "void main() {{\n    if (clamp(choose_case(), 0, {1}) != CASE) discard;\n    draw_this_case();\n}}\n",
        shader, pass.cases - 1);
}

bool is_of_layer(const Technique& technique, const Parameter& parameter) {
    return parameter.name == "transparent" && technique.reads("transparent");
}

std::string in_ascii(const std::string& text) {
    static const std::map<std::string_view, std::string_view> spellings{
        {"×", "x"},  {"·", "*"},    {"−", "-"},  {"–", "-"},     {"²", "^2"},  {"³", "^3"},   {"⁴", "^4"}, {"½", "1/2"},
        {"±", "+-"}, {"√", "sqrt"}, {"π", "pi"}, {"σ", "sigma"}, {"Σ", "sum"}, {"°", " deg"}, {"≤", "<="}, {"≥", ">="}};
    std::string plain;
    for (std::string_view rest = text, letter; !rest.empty(); rest.remove_prefix(letter.size())) {
        letter = first_character(rest);
        plain += letter.size() == 1 ? letter : spellings.contains(letter) ? spellings.at(letter) : "?";
    }
    return plain;
}

std::string one_line(std::string_view text) {
    // JavaScript also ends a line at U+2028 and U+2029.
    static const std::regex ends("[\\r\\n\\\\]|\xE2\x80\xA8|\xE2\x80\xA9");
    return std::string(trimmed(std::regex_replace(std::string(text), ends, " ")));
}

}  // namespace doflab

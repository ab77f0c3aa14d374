#include "editor/code/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

#include "base/names.hpp"
#include "glsl/words.hpp"
#include "techniques/frame_buffers.hpp"

namespace doflab::editor {
namespace {

std::string help_of_read(const Technique& technique, const Read& read) {
    for (const Pass& pass : technique.passes) {
        const auto write = std::ranges::find(pass.writes, read.buffers[0], &BufferDeclaration::name);
        if (write != pass.writes.end())
            return fmt::format("The buffer {} ({}), from the pass {}. {}", write->name, write->format, pass.name,
                               pass.explain);
    }
    const auto found = std::ranges::find(frame_buffers(), read.buffers[0],
                                         [](const FrameBuffer& buffer) { return buffer.declaration.name; });
    return found != frame_buffers().end() ? found->explain : "";
}

}  // namespace

std::vector<glsl::Name> given_names(const Technique& technique, const Pass& pass,
                                    const std::vector<std::string>& included_texts) {
    std::vector<glsl::Name> names;
    const auto add = [&](const std::string& type, const std::string& name, const std::string& help) {
        names.push_back({name, type + " " + name, help});
    };
    for (const Read& read : pass.reads)
        add(read.type_prefix + "sampler2D", "in_" + read.name, help_of_read(technique, read));
    for (const BufferDeclaration& write : pass.writes) {
        if (!write.is_debug)
            add(output_type(pass, write), "out_" + write.name,
                fmt::format("What this pass writes to the buffer {} ({}).", write.name, write.format));
    }
    add(output_type(pass, pass.writes[0]), "OUTPUT", "The same as out_" + pass.writes[0].name + ".");
    for (const Parameter& parameter : technique.parameters)
        add(parameter_type(parameter), "u_" + parameter.name, parameter.declaration.help);
    for (const Constant& constant : technique.constants)
        add("float", "u_" + constant.name, "In the manifest: " + constant.value.text());
    if (!pass.levels.empty())
        add("int", "level", "The level that this pass is at. Its size is the frame's over 2 to that power.");
    if (pass.cases > 0) add("int", "CASE", "What choose_case() gave for this pixel.");
    if (!pass.is_compute()) {
        if (!pass.sprites)
            add("vec2", "uv", "This pixel's place, from (0, 0) at the bottom left to (1, 1) at the top right.");
        names.push_back({"debug_show", "void debug_show(T value)",
                         "Shows any number or vector as a picture. Point at a pixel to read it."});
    }
    static const std::string engine = glsl::Source("common/engine.glsl").texts()[0];
    const auto add_all = [&](std::string_view text) {
        std::ranges::move(glsl::declared_names(text, false), std::back_inserter(names));
    };
    add_all(engine);
    // The probe's own workings are not for shaders.
    std::erase_if(names, [](const glsl::Name& one) {
        return one.name == "probe_count" || one.name == "probe_field_scale" || one.name == "probe_kept";
    });
    add_all(pass.defines);
    std::ranges::for_each(included_texts, add_all);
    for (const glsl::Builtin& builtin : glsl::builtins())
        names.push_back({builtin.name, builtin.declaration, builtin.help});
    return names;
}

std::vector<glsl::Name> completions(const std::vector<glsl::Name>& names, std::string_view start) {
    std::vector<glsl::Name> found;
    for (const glsl::Name& one : names) {
        if (one.name.size() > start.size() && one.name.starts_with(start) &&
            std::ranges::count(found, one.name, &glsl::Name::name) == 0)
            found.push_back(one);
    }
    return found;
}

std::vector<CodeMark> marks_in(const std::string& message) {
    static const std::regex placed(R"((.+?\.\w{1,5}):(\d{1,6}): )");
    std::vector<CodeMark> marks;
    for (const std::string& line : split(message, '\n')) {
        const std::string start = line.substr(0, 1000);
        if (std::smatch match; std::regex_search(start, match, placed, std::regex_constants::match_continuous))
            marks.push_back({to_path(match[1].str()), std::stoi(match[2]), line.substr(match.length())});
    }
    return marks;
}

}  // namespace doflab::editor

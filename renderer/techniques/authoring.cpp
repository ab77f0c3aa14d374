#include "techniques/authoring.hpp"

#include <algorithm>
#include <regex>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "platform/data_folder.hpp"
#include "techniques/frame_buffers.hpp"
#include "techniques/manifest/values.hpp"

namespace doflab {
namespace {

namespace fs = std::filesystem;

void replace_first(std::string& text, const std::string& from, const std::string& to) {
    if (const std::size_t at = text.find(from); at != std::string::npos) text.replace(at, from.size(), to);
}

std::string free_name(const Catalog& catalog, const Path& place, const std::string& wanted) {
    std::string name = wanted;
    for (int n = 2; catalog.find(name) || fs::exists(place / to_path(name)); ++n)
        name = fmt::format("{}_{}", wanted, n);
    return name;
}

void write_copy(Catalog& catalog, const LoadedTechnique& original, const Path& folder, const std::string& title) {
    const Technique& manifest = original.manifest;
    for (const Path& file : list_folder(manifest.folder)) {
        if (fs::is_regular_file(file) && file.filename() != manifest_name)
            write_file(folder / file.filename(), read_file(file));
    }
    copy_shaders(original, folder);
    std::string text = read_text(manifest.folder / manifest_name);
    replace_first(text, "title = " + toml_text(manifest.title), "title = " + toml_text(title));
    replace_first(text, fmt::format("\norder = {}\n", manifest.order), "\n");
    write_file(folder / manifest_name, text);  // last, because it is what makes the folder a technique
    catalog.add_place(folder.parent_path());
}

void check_name(const std::string& name) {
    if (!manifest::is_identifier(name) || name.size() > 60)
        fail("\"{:.60}\" cannot be a name: it must start with a letter, and hold only a-z, 0-9 and single _", name);
}

/// Where the line with that number starts.
std::size_t offset_of(const std::string& text, const std::string& place) {
    std::size_t offset = 0;
    for (int line = std::stoi(place.substr(place.rfind(':') + 1)); line > 1 && offset < text.size(); --line)
        offset = std::min(text.find('\n', offset), text.size() - 1) + 1;
    return offset;
}

}  // namespace

Path place_in_copy(const Technique& technique, const Path& file, const Path& folder) {
    for (const Path& base : {technique.folder, fs::weakly_canonical(data_folder() / "shaders")}) {
        const Path relative = (base == technique.folder ? file : fs::weakly_canonical(file)).lexically_relative(base);
        if (!relative.empty() && !to_text(relative).starts_with("..")) return folder / relative;
    }
    return file;
}

void copy_shaders(const LoadedTechnique& technique, const Path& folder) {
    for (const Path& file : technique.files()) {
        const Path copy = place_in_copy(technique.manifest, file, folder);
        if (file.filename() != manifest_name && !fs::exists(copy)) write_file(copy, read_file(file));
    }
}

std::string copy_technique(Catalog& catalog, std::string_view id, const Path& place) {
    const auto original = catalog.chain(id).front();
    std::string name = free_name(catalog, place, "my_" + original->manifest.id);
    write_copy(catalog, *original, place / name, fmt::format("{} ({})", original->manifest.title, name));
    return name;
}

std::string new_technique(Catalog& catalog, const Path& place) {
    const Path folder = data_folder() / "shaders/template";
    std::string name = free_name(catalog, place, "my_blur");
    for (const char* file : {"blur.frag", manifest_name}) write_file(place / name / file, read_file(folder / file));
    catalog.add_place(place);
    return name;
}

std::string move_technique_in(Catalog& catalog, const Path& folder, const Path& place) {
    const std::string name = free_name(catalog, place, to_text(folder.filename()));
    // It may come from another disk, so it is copied.
    for (const Path& file : files_below(folder))
        write_file(place / to_path(name) / file.lexically_relative(folder), read_file(file));
    fs::remove_all(folder);
    catalog.add_place(place);
    return id_of_name(name);
}

std::string rename_technique(Catalog& catalog, std::string_view id, const std::string& name) {
    const auto technique = catalog.chain(id).front();
    const Technique& manifest = technique->manifest;
    std::string new_id = id_of_name(trimmed(name));
    check_name(new_id);
    if (technique->is_bundled) fail("{} is one of doflab's own techniques, and keeps its name", manifest.id);
    const Path folder = manifest.folder.parent_path() / new_id;
    const auto is_group = [&](const Declaration& declared) { return group_of(declared.key) == new_id; };
    if (catalog.find(new_id) || fs::exists(folder) || std::ranges::any_of(core_schema().declarations(), is_group))
        fail("the name {} is taken", new_id);
    std::error_code error;
    fs::rename(manifest.folder, folder, error);
    if (error) fail("{}: cannot be renamed: {}", to_text(manifest.folder), error.message());
    if (manifest.title.ends_with("(" + manifest.id + ")")) {
        std::string text = read_text(folder / manifest_name);
        replace_first(text, "(" + manifest.id + ")", "(" + new_id + ")");
        write_file(folder / manifest_name, text);
    }
    catalog.add_place(folder);
    return new_id;
}

std::string parameter_text(const Technique& technique, const std::string& name, std::string_view kind) {
    check_name(name);
    if (technique.find_parameter(name) != nullptr || std::ranges::count(technique.constants, name, &Constant::name) > 0)
        fail("{} has a parameter or a constant named {} already", technique.id, name);
    const auto [type, values] = kind == "switch"   ? std::pair("bool", "default = true")
                                : kind == "colour" ? std::pair("vec3", "default = [1.0, 1.0, 1.0]")
                                : kind == "whole number"
                                    ? std::pair("int", "default = 4\nrange = [1, 16]\ninteger = true")
                                    : std::pair("float", "default = 0.5\nrange = [0.0, 1.0]");
    return fmt::format("\n[parameters.{0}]  # in GLSL, the {1} u_{0}\n{2}\nhelp = \"\"\n", name, type, values);
}

std::string with_new_pass(const Technique& technique, const std::string& manifest, const std::string& name,
                          bool half_size) {
    check_name(name);
    const auto writer_of = [&](const std::string& buffer) {
        return std::ranges::find_if(technique.passes, [&](const Pass& pass) {
            return std::ranges::count(pass.writes, buffer, &BufferDeclaration::name) > 0;
        });
    };
    const auto is_supplied = [&](const FrameBuffer& buffer) { return buffer.declaration.name == name; };
    if (writer_of(name) != technique.passes.end() || std::ranges::any_of(frame_buffers(), is_supplied) ||
        fs::exists(technique.folder / (name + ".frag")))
        fail("{} has a buffer or a shader named {} already", technique.id, name);
    const auto last = writer_of("result");
    const std::size_t start = last != technique.passes.end() ? offset_of(manifest, last->place) : 0;
    if (last == technique.passes.end() || !last->place.starts_with(to_text(technique.folder)) ||
        !trimmed(manifest.substr(start, 40)).starts_with("[["))
        fail("a pass can be added only before a [[passes]] of this manifest that writes the result");

    std::string rest = manifest.substr(start);
    std::smatch reads;
    const std::string table = rest.substr(0, rest.find("\n["));
    if (std::regex_search(table, reads, std::regex(R"(\n[ \t]*reads[ \t]*=[ \t]*\[)", std::regex::icase))) {
        rest.insert(reads.position() + reads.length(), fmt::format("\"{}\"{}", name, last->reads.empty() ? "" : ", "));
    } else {
        rest.insert(rest.find('\n'), fmt::format("\nreads = [\"{}\"]", name));
    }
    return fmt::format(
        "{0}[[passes]]\nname = \"{1}\"\nshader = \"{1}.frag\"\nreads = [\"color\", \"depth\"]\nwrites = "
        "[\"{1}\"]\nsize = \"{2}\"\n\n{3}",
        manifest.substr(0, start), name, half_size ? "half" : "full", rest);
}

std::string new_pass_shader(const std::string& name) {
    return fmt::format(
        "// Later passes read what this one writes as in_{0}.\n\nvoid main() {{\n    out_{0} = texture(in_color, "
        "uv);\n}}\n",
        name);
}

}  // namespace doflab

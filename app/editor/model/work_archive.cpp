#include "editor/model/work_archive.hpp"

#include <algorithm>
#include <array>

#include "base/names.hpp"
#include "base/text.hpp"
#include "base/zip.hpp"
#include "course/answer_names.hpp"
#include "editor/model/links.hpp"
#include "editor/model/own_techniques.hpp"
#include "editor/model/running_code.hpp"

namespace doflab::editor {
namespace {

namespace fs = std::filesystem;

// In the zip, these lie beside the index, as does typed/N/ with the texts that are in no file yet.
constexpr std::array own_folders{"answers", "techniques", "lessons", "exercises"};
constexpr std::array state_folders{"unsaved", "deleted"};
constexpr std::uint64_t largest_file_bytes = 100'000'000;

using Contents = std::map<Path, std::string>;  // by their paths from the index's folder

/// Where a file of the zip belongs; empty if nowhere.
Path home_of(const Editor& editor, const Path& name) {
    const std::string top = name.empty() ? "" : to_text(*name.begin());
    if (std::ranges::count(own_folders, top) > 0) return editor.code.own_folder / name;
    return std::ranges::count(state_folders, top) > 0 ? editor.session.state_folder() / name : Path();
}

Contents users_files(const Path& root, const Path& folder) {
    Contents contents;
    for (const Path& file : files_below(folder)) {
        if (!to_text(file.filename()).starts_with('.') && !is_on_site(file))
            contents[file.lexically_relative(root)] = read_file(file);
    }
    return contents;
}

void write_zip(const Path& zip, const Path& top, const Contents& contents) {
    std::vector<ZippedFile> files;
    for (const auto& [name, bytes] : contents) files.push_back({to_text(top / name), bytes});
    write_file(zip, encode_zip(files));
}

Contents contents_of(const Path& path) {
    Contents contents;
    if (extension_of(path) != ".zip") {
        const Path folder = path.filename() == work_index_name ? path.parent_path() : path;
        if (std::error_code ignored; !fs::exists(folder / work_index_name, ignored)) return {};
        for (const Path& file : files_below(folder)) contents[file.lexically_relative(folder)] = read_file(file);
        return contents;
    }
    const std::string bytes = read_file(path);
    ZipReader zip(bytes, to_text(path));
    const auto index = std::ranges::find(zip.entries(), Path(work_index_name),
                                         [](const ZipEntry& entry) { return to_path(entry.name).filename(); });
    if (index == zip.entries().end()) return {};
    const std::string top = index->name.substr(0, index->name.rfind('/') + 1);
    for (const ZipEntry& entry : zip.entries()) {
        if (entry.name.starts_with(top) && entry.stays_inside() && !entry.is_folder && !entry.is_link)
            contents[to_path(entry.name.substr(top.size()))] = zip.read(entry, largest_file_bytes);
    }
    return contents;
}

bool opens_in_code_pane(const Path& name) {
    return *name.begin() == "answers" ||
           (*name.begin() == "techniques" && (shader_name(to_text(name.filename())) || extension_of(name) == ".toml"));
}

void restore_progress(Memory& memory, const std::string& index, const Path& path) {
    const std::optional<Memory> stored = Memory::parse(decode_text(index));
    if (!stored) fail("{}: its {} is damaged", to_text(path), work_index_name);
    memory.lessons_done.insert(stored->lessons_done.begin(), stored->lessons_done.end());
    if (stored->course_place.empty() || stored->lessons_done.size() < memory.lessons_done.size()) return;
    memory.course_place = stored->course_place;
    memory.course_step = stored->course_step;
}

}  // namespace

void save_all_work(Editor& editor, const Path& zip) {
    editor.keep_safe();
    const Memory& memory = editor.session.memory;
    const Path& own = editor.code.own_folder;
    Contents contents{{work_index_name, Memory{.lessons_done = memory.lessons_done,
                                               .course_place = memory.course_place,
                                               .course_step = memory.course_step}
                                            .text()}};
    for (const char* folder : own_folders) contents.merge(users_files(own, own / folder));
    for (const char* folder : state_folders)
        contents.merge(users_files(editor.session.state_folder(), home_of(editor, folder)));
    for (const Path& tick : editor.code.ticks_to_write) contents[tick.lexically_relative(own)];
    for (const auto& [file, draft] : editor.code.drafts.all()) {
        if (!is_inside(file, own)) continue;
        if (draft.is_unsaved()) contents["typed/0" / file.lexically_relative(own)] = draft.text.text();
        for (std::size_t i = 0; i < draft.others.size(); ++i)
            contents[fmt::format("typed/{}", i + 1) / file.lexically_relative(own)] = draft.others[i];
    }
    write_zip(zip, "doflab-work", contents);
    editor.notify(saved_notice(zip) + "\nDrop it on doflab, here or anywhere, to get all your work back.");
}

bool restore_work(Editor& editor, const Path& path) {
    const Contents contents = contents_of(path);
    if (!contents.contains(work_index_name)) return false;
    restore_progress(editor.session.memory, contents.at(work_index_name), path);
    Drafts& drafts = editor.code.drafts;
    std::vector<std::string> doubled;
    for (const auto& [name, bytes] : contents) {
        const Path file = home_of(editor, name);
        if (file.empty() || (fs::exists(file) && read_file(file) == bytes)) continue;
        if (fs::exists(file) && opens_in_code_pane(name)) {
            drafts.offer(file, decode_text(bytes));
        } else {
            if (fs::exists(file)) doubled.push_back(to_text(name));
            write_file(unused_path(file), bytes);
        }
    }
    drafts.take_outside_changes();
    for (const auto& [name, bytes] : contents) {
        if (*name.begin() != "typed" || std::distance(name.begin(), name.end()) < 4) continue;
        const Path number = *std::next(name.begin());
        const Path of_file = name.lexically_relative("typed" / number);
        const bool follows = number == "0" && contents.contains(of_file);
        if (opens_in_code_pane(of_file))
            drafts.offer(home_of(editor, of_file), decode_text(bytes),
                         follows ? std::optional(decode_text(contents.at(of_file))) : std::nullopt);
    }
    for (const auto& [file, draft] : drafts.all()) {
        if (!draft.others.empty() || draft.rival)
            doubled.push_back(to_text(file.lexically_relative(editor.code.own_folder)));
    }
    editor.catalog.add_place(editor.code.own_folder / "techniques");
    editor.techniques_changed();
    editor.code.run_soon();
    editor.keep_safe();
    editor.notify(
        "Your work is back." +
        (doubled.empty() ? "" : "\nYou had other versions of these, and both are kept: " + join(doubled, ", ")));
    return true;
}

void save_technique_zip(Editor& editor, const Path& zip) {
    const Path folder = selected_technique(editor)->manifest.folder;
    Contents contents;
    for (const Path& file : files_below(folder)) contents[file.lexically_relative(folder)] = read_file(file);
    for (const auto& [file, draft] : editor.code.drafts.all()) {
        if (is_inside(file, folder) && draft.is_unsaved())
            contents[file.lexically_relative(folder)] = draft.text.text();
    }
    write_zip(zip, folder.filename(), contents);
    editor.notify(saved_notice(zip));
}

}  // namespace doflab::editor

#include "editor/model/memory.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "settings/toml_table.hpp"

namespace doflab::editor {

std::optional<Memory> Memory::parse(const std::string& text) {
    try {
        const TomlNode root = parse_toml(text, "editor.toml");
        Memory memory{.resume = to_path(root.text("resume")),
                      .text_zoom = std::clamp(root.at("text_zoom").as_number(), 0.5, 3.0)};
        for (const std::string& file : root.texts("recent")) memory.recent.push_back(to_path(file));
        const auto length = [&](const char* key, double otherwise) {
            const double stored = root.find(key) != nullptr ? root.at(key).as_number() : otherwise;
            return stored >= 1 && stored <= 1e5 ? stored : otherwise;
        };
        memory.drawer_height = length("drawer_height", memory.drawer_height);
        memory.tall_drawer_height = length("tall_drawer_height", memory.tall_drawer_height);
        memory.all_controls = root.flag("all_controls");
        for (const std::string& name : root.texts("lessons_done")) memory.lessons_done.insert(name);
        memory.knows_c = root.flag("knows_c");
        memory.course = to_path(root.text("course"));
        memory.course_place = root.text("course_place");
        memory.course_step = static_cast<std::size_t>(length("course_step", 0));
        memory.window = {{length("window_width", memory.window.size.x), length("window_height", memory.window.size.y)},
                         root.flag("maximised")};
        return memory;
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::string Memory::text() const {
    std::vector<std::string> files;
    files.reserve(recent.size());
    for (const Path& file : recent) files.push_back(toml_text(to_text(file)));
    std::vector<std::string> done;
    done.reserve(lessons_done.size());
    for (const std::string& name : lessons_done) done.push_back(toml_text(name));
    const std::string progress = fmt::format(
        "tall_drawer_height = {}\nall_controls = {}\nlessons_done = [{}]\nknows_c = {}\ncourse = {}\ncourse_place = "
        "{}\n"
        "course_step = {}\n",
        tall_drawer_height, all_controls, join(done, ", "), knows_c, toml_text(to_text(course)),
        toml_text(course_place), course_step);
    return fmt::format(
               "format = {}\ntext_zoom = {}\ndrawer_height = {}\nwindow_width = {}\nwindow_height = {}\nmaximised = "
               "{}\n"
               "resume = {}\nrecent = [{}]\n",
               file_format, text_zoom, drawer_height, window.size.x, window.size.y, window.maximised,
               toml_text(to_text(resume)), join(files, ", ")) +
           progress;
}

std::optional<Memory> Memory::stored_in(const Path& folder) {
    try {
        return parse(read_text(folder / "editor.toml"));
    } catch (const Error&) {
        return std::nullopt;
    }
}

void Memory::write(const Path& folder) const {
    write_file(folder / "editor.toml", text());
}

Memory Memory::laid_over(Memory stored, const Memory& before) const {
    const auto take_changed = [&](auto... members) {
        if (((this->*members != before.*members) || ...)) ((stored.*members = this->*members), ...);
    };
    take_changed(&Memory::text_zoom);
    take_changed(&Memory::drawer_height, &Memory::tall_drawer_height);
    take_changed(&Memory::all_controls);
    take_changed(&Memory::window);
    take_changed(&Memory::knows_c);
    take_changed(&Memory::course, &Memory::course_place, &Memory::course_step);
    // An editor that has saved its own work has not saved the other's.
    if (!resume.empty() || stored.resume == before.resume) take_changed(&Memory::resume);
    for (std::size_t i = recent.size(); recent != before.recent && i-- > 0;) stored.add_recent(recent[i]);
    stored.lessons_done.insert(lessons_done.begin(), lessons_done.end());
    return stored;
}

void Memory::zoom_text(int way) {
    text_zoom = way == 0 ? 1 : std::clamp(text_zoom + 0.125 * way, 0.75, 3.0);
}

void Memory::add_recent(const Path& file) {
    constexpr std::size_t most = 10;
    const Path absolute = std::filesystem::absolute(file).lexically_normal();
    std::erase(recent, absolute);
    recent.insert(recent.begin(), absolute);
    recent.resize(std::min(recent.size(), most));
}

}  // namespace doflab::editor

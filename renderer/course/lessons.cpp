#include "course/lessons.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"
#include "course/glossary.hpp"
#include "platform/data_folder.hpp"
#include "platform/platform.hpp"
#include "stored/open.hpp"

namespace doflab {
namespace {

constexpr std::size_t most_code_lines = 30;

std::vector<Path> lessons_in(const Path& folder) {
    std::vector<Path> files = list_folder(folder);
    std::erase_if(files, [](const Path& file) { return extension_of(file) != ".toml"; });
    return files;
}

std::vector<Path> bundled_lessons() {
    return lessons_in(data_folder() / "assets/lessons");
}

/// Only shaders and manifests can be named, since a handout carries what a lesson quotes to other people.
Path quoted_file(const std::string& name, const Catalog& catalog) {
    constexpr std::array extensions{".frag", ".glsl", ".vert", ".comp", ".toml"};
    const std::vector<std::string> parts = split(name, '/');
    if (parts.size() != 2 || parts[1].find_first_of("\\:") != std::string::npos ||
        std::ranges::count(extensions, extension_of(to_path(parts[1]))) == 0)
        fail("code.file cannot be {}: name a technique and one of its files, as in catlike/coc.frag", name);
    const Path folder = parts[0] == "common" ? data_folder() / "shaders/common"
                                             : catalog.chain(tidy_technique(parts[0]))[0]->manifest.folder;
    return folder / to_path(parts[1]);
}

void fetch_lines(CodeExcerpt& code, const Catalog& catalog) {
    const std::string text = read_text(quoted_file(code.file, catalog));
    std::vector<std::string_view> lines;
    for (std::string_view rest = text; !rest.empty();) lines.push_back(take_line(rest));
    const auto first_with = [&](auto from, const std::string& words) {
        const auto found = std::find_if(
            from, lines.end(), [&](std::string_view line) { return line.find(words) != std::string_view::npos; });
        if (found == lines.end()) fail("no line of {} has \"{}\" where it is looked for", code.file, words);
        return found;
    };
    const auto first = first_with(lines.begin(), code.from);
    const auto end = code.to.empty() ? lines.end() : first_with(first, code.to) + 1;
    if (static_cast<std::size_t>(end - first) > most_code_lines)
        fail("{} lines of {} are too many: choose at most {} with from and to", end - first, code.file,
             most_code_lines);
    std::size_t indent = std::string_view::npos;
    std::for_each(first, end, [&](std::string_view line) { indent = std::min(indent, line.find_first_not_of(" \t")); });
    code.first_line = static_cast<int>(first - lines.begin()) + 1;
    std::for_each(first, end,
                  [&](std::string_view line) { code.lines.emplace_back(line.substr(std::min(indent, line.size()))); });
}

void check_term(const std::string& name) {
    std::vector<std::string> names;
    for (const Term& term : glossary()) names.push_back(term.name);
    if (std::ranges::count(names, name) == 0)
        fail("the glossary has no term {}. Did you mean {}?", name, nearest_name(name, names));
}

/// One of doflab's lessons speaks of doflab's techniques, even where the user's have taken their names.
Lesson read_past_users_techniques(const Path& file, const Catalog& catalog) {
    const Catalog bundled;
    const auto moved = [&](const std::string& name, char separator) {
        const std::size_t end = std::min(name.find(separator), name.size());
        return core_schema().find(name) != nullptr ? name : catalog.bundled_id(name.substr(0, end)) + name.substr(end);
    };
    const auto move_keys = [&](Settings& settings) {
        for (const auto& [key, value] : std::exchange(settings, {})) settings[moved(key, '.')] = value;
    };
    Lesson lesson = read_stored_lesson(file, bundled.schema());
    for (LessonStep& step : lesson.steps) {
        move_keys(step.document.settings);
        for (std::string& key : step.controls) key = moved(key, '.');
        step.code.file = moved(step.code.file, '/');
        for (Pane& pane : step.document.panes) {
            std::vector<std::string> ids = split(pane.technique, '+');
            for (std::string& id : ids) id = catalog.bundled_id(id);
            pane.technique = join(ids, "+");
            move_keys(pane.settings);
        }
    }
    return lesson;
}

}  // namespace

std::string lesson_name(const Path& file) {
    return to_text(file.stem());
}

Path bundled_lesson(std::string_view name) {
    for (const Path& file : bundled_lessons()) {
        if (lesson_name(file) == name) return file;
    }
    return {};
}

std::vector<Path> own_lessons() {
    return lessons_in(platform::user_data_folder() / "lessons");
}

Path lesson_file(const std::string& name) {
    std::error_code ignored;
    if (!is_bundled_name(name) || std::filesystem::is_regular_file(to_path(name), ignored)) return to_path(name);
    std::vector<std::string> names;
    for (const std::vector<Path>& files : {bundled_lessons(), own_lessons()}) {
        for (const Path& file : files) {
            if (lower_case(names.emplace_back(lesson_name(file))) == lower_case(name)) return file;
        }
    }
    if (parse_number(name))
        fail<UsageError>(
            "there is no lesson {}: lessons go by name, such as catlike. `doflab list --course` shows them all", name);
    fail<UsageError>("there is no lesson {}. Did you mean {}?", name, nearest_name(name, names));
}

std::string lesson_query(const Path& file, std::size_t step) {
    const bool is_bundled = bundled_lesson(lesson_name(file)) == file;
    // A site has its own lessons in a folder of that name. One that a visitor has opened lies elsewhere.
    const bool is_opened = platform::in_browser() && file.parent_path() != platform::user_data_folder() / "lessons";
    const std::string name = is_bundled ? lesson_name(file) : to_text(is_opened ? file : "lessons" / file.filename());
    return fmt::format("?lesson={}&step={}", percent_encoded(name), step + 1);
}

Lesson load_lesson(const Path& file, const Catalog& catalog) {
    Lesson lesson = bundled_lesson(lesson_name(file)) == file && !catalog.displaced().empty()
                        ? read_past_users_techniques(file, catalog)
                        : read_stored_lesson(file, catalog.schema());
    for (LessonStep& step : lesson.steps) {
        try {
            for (const Pane& pane : step.document.panes) catalog.chain(pane.technique);
            std::ranges::for_each(step.explains, check_term);
            if (!step.code.file.empty()) fetch_lines(step.code, catalog);
        } catch (const Error& error) {
            fail("{}: in the step \"{}\", {}", to_text(file), step.title, error.what());
        }
    }
    return lesson;
}

}  // namespace doflab

#include "course/lessons.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"
#include "course/markdown.hpp"
#include "platform/data_folder.hpp"
#include "platform/platform.hpp"
#include "stored/open.hpp"

namespace doflab {
namespace {

constexpr std::size_t most_code_lines = 30;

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

/// Also gives it the glossary's own spelling.
void check_term(std::string& name, const Glossary& glossary) {
    if (const Term* term = glossary.find(name)) {
        name = term->name;
        return;
    }
    std::vector<std::string> names;
    for (const Term& term : glossary.terms()) names.push_back(term.name);
    throw MistakenWords("explains",
                        fmt::format("the glossary has no term {}. Did you mean {}?", name, nearest_name(name, names)));
}

std::string query_start(const Course& course, bool is_in_course) {
    return course.is_bundled() || !is_in_course ? "?" : "?course=" + percent_encoded(course.link) + "&";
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

std::vector<Path> lessons_in(const Path& folder) {
    std::vector<Path> files = list_folder(folder);
    std::erase_if(files, [](const Path& file) { return extension_of(file) != ".toml"; });
    return files;
}

bool is_bundled_lesson(const Path& file) {
    return file.parent_path() == bundled_course()->folder / "lessons";
}

std::vector<Path> own_lessons() {
    return lessons_in(platform::user_data_folder() / "lessons");
}

Path lesson_file(const std::string& name, const Course& course) {
    std::error_code ignored;
    if (!is_bundled_name(name) || std::filesystem::is_regular_file(to_path(name), ignored)) {
        // The course knows its lessons by their whole paths.
        const Path namesake = course.lesson_named(lesson_name(to_path(name)));
        return std::filesystem::equivalent(namesake, to_path(name), ignored) ? namesake : to_path(name);
    }
    if (Path file = course.lesson_named(name); !file.empty()) return file;
    std::vector<std::string> names;
    for (const CourseEntry& entry : course.entries) {
        if (!entry.is_exercise()) names.push_back(entry.name);
    }
    for (const Path& file : own_lessons()) {
        if (lower_case(names.emplace_back(lesson_name(file))) == lower_case(name)) return file;
    }
    if (parse_number(name))
        fail<UsageError>(
            "there is no lesson {}: lessons go by name, such as catlike. `doflab list --course` shows them all", name);
    fail<UsageError>("there is no lesson {}. Did you mean {}?", name, nearest_name(name, names));
}

std::string progress_name(const Path& file, const Course& course) {
    return is_bundled_lesson(file) ? lesson_name(file) : (course.owns(file) ? course.id : "") + "/" + lesson_name(file);
}

std::string lesson_query(const Course& course, const Path& file, std::size_t step) {
    // A site has its own lessons in a folder of that name. One that a visitor has opened lies elsewhere.
    const bool is_opened = platform::in_browser() && file.parent_path() != platform::user_data_folder() / "lessons";
    const std::string name = is_bundled_lesson(file) || course.owns(file)
                                 ? lesson_name(file)
                                 : to_text(is_opened ? file : "lessons" / file.filename());
    return fmt::format("{}lesson={}&step={}",
                       query_start(course, course.owns(file) || course.find_lesson(file) != nullptr),
                       percent_encoded(name), step + 1);
}

std::string exercise_query(const Course& course, const std::string& name) {
    return query_start(course, course.find_exercise(name) != nullptr) + "exercise=" + percent_encoded(name);
}

void fail_in_step(const Path& file, const LessonStep& step, const Error& error) {
    std::size_t line = 1;
    read_number(std::string_view(step.place).substr(step.place.rfind(':') + 1), line);
    if (const auto* mistake = dynamic_cast<const MistakenWords*>(&error)) {
        const std::vector<std::string> lines = split(read_text(file), '\n');
        std::size_t at = line - 1;
        while (at < lines.size() && lines[at].find(mistake->words) == std::string::npos) ++at;
        if (at < lines.size()) line = at + 1;
    }
    fail("{}:{}: in the step \"{}\", {}", to_text(file), line, step.title, error.what());
}

std::vector<Path> pictures_of(const LessonStep& step, const Path& lesson_folder) {
    std::vector<Path> pictures;
    for (const std::string& text : {step.text, step.slide, step.invitation, step.invitation_on_page.value_or("")})
        std::ranges::copy(check_markdown(text, lesson_folder), std::back_inserter(pictures));
    return pictures;
}

Lesson load_lesson(const Path& file, const Catalog& catalog, const Course& course) {
    Lesson lesson = is_bundled_lesson(file) && !catalog.displaced().empty()
                        ? read_past_users_techniques(file, catalog)
                        : read_stored_lesson(file, catalog.schema());
    const auto glossary = std::make_shared<Glossary>(course.glossary);
    if (const TomlNode root = read_toml(file); root.find("terms") != nullptr) glossary->add(root);
    lesson.glossary = glossary;
    for (LessonStep& step : lesson.steps) {
        try {
            for (const Pane& pane : step.document.panes) catalog.chain(pane.technique);
            for (std::string& name : step.explains) check_term(name, *glossary);
            pictures_of(step, file.parent_path());
            if (!step.code.file.empty()) fetch_lines(step.code, catalog);
        } catch (const Error& error) {
            fail_in_step(file, step, error);
        }
    }
    return lesson;
}

}  // namespace doflab

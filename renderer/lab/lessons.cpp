#include "lab/lessons.hpp"

#include "base/error.hpp"
#include "platform/data_folder.hpp"
#include "platform/platform.hpp"

namespace doflab {
namespace {

std::vector<Path> lessons_in(const Path& folder) {
    std::vector<Path> files = list_folder(folder);
    std::erase_if(files, [](const Path& file) { return extension_of(file) != ".toml"; });
    return files;
}

}  // namespace

std::vector<Path> bundled_lessons() {
    return lessons_in(data_folder() / "assets/lessons");
}

std::vector<Path> lesson_files() {
    std::vector<Path> files = bundled_lessons();
    for (const Path& file : lessons_in(platform::user_data_folder() / "lessons")) files.push_back(file);
    return files;
}

Path lesson_file(const std::string& name) {
    const std::optional<double> number = parse_number(name);
    if (!number) return to_path(name);
    const std::vector<Path> files = lesson_files();
    if (*number < 1 || *number > static_cast<double>(files.size()))
        fail<UsageError>("there is no lesson {}; there are lessons 1 to {}", name, files.size());
    return files[static_cast<std::size_t>(*number) - 1];
}

Lesson load_lesson(const Path& file, const Catalog& catalog) {
    Lesson lesson = read_lesson(file, catalog.schema());
    for (const LessonStep& step : lesson.steps) {
        try {
            for (const Pane& pane : step.document.panes) catalog.chain(pane.technique);
        } catch (const Error& error) {
            fail("{}: in the step \"{}\", {}", to_text(file), step.title, error.what());
        }
    }
    return lesson;
}

}  // namespace doflab

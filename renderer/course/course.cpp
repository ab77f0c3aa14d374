#include "course/course.hpp"

#include <algorithm>

#include "course/lessons.hpp"
#include "platform/data_folder.hpp"

namespace doflab {
namespace {

std::vector<CourseEntry> read_course() {
    const TomlNode root = read_toml(data_folder() / "assets/course.toml");
    std::vector<CourseEntry> entries;
    for (const TomlNode& chapter : root.list("chapters", TomlNode::Kind::array)) {
        const std::string title = chapter.at("title").as_text();
        for (const std::string& name : chapter.texts("lessons")) {
            const Path file = bundled_lesson(name);
            if (file.empty()) chapter.at("lessons").reject("there is no lesson " + name);
            const TomlNode lesson = read_toml(file);
            entries.push_back({title, name, lesson.text("title", name), file});
            for (const std::string& id : lesson.texts("exercises")) entries.push_back({title, id});
        }
    }
    return entries;
}

}  // namespace

const std::vector<CourseEntry>& course() {
    static const std::vector<CourseEntry> entries = read_course();
    return entries;
}

const CourseEntry* find_lesson_in_course(const Path& file) {
    const auto found = std::ranges::find(course(), file, &CourseEntry::lesson);
    return found == course().end() || file.empty() ? nullptr : &*found;
}

const CourseEntry* find_exercise_in_course(const std::string& id) {
    const auto found = std::ranges::find_if(
        course(), [&](const CourseEntry& entry) { return entry.is_exercise() && entry.name == id; });
    return found == course().end() ? nullptr : &*found;
}

const CourseEntry* entry_beside(const CourseEntry* entry, int way) {
    return entry == nullptr || entry == (way > 0 ? &course().back() : &course().front()) ? nullptr : entry + way;
}

}  // namespace doflab

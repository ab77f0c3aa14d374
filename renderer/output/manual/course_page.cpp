#include "output/manual/course_page.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

#include "base/names.hpp"
#include "course/course.hpp"
#include "course/glossary.hpp"
#include "course/lessons.hpp"

namespace doflab {

std::string course_page(const Catalog& catalog) {
    std::string page =
        "# The course and its glossary\n\n"
        "Made by `doflab list --course > docs/course.md`.\n\n"
        "The editor's Course tab goes through these in order, and keeps your place. `doflab --lesson` and `doflab "
        "handout`\ntake a lesson's name.\n";
    std::map<std::string, std::string> explained_in;
    std::string chapter;
    int chapters = 0;
    for (const CourseEntry& entry : bundled_course()->entries) {
        if (entry.is_exercise()) continue;
        if (std::exchange(chapter, entry.chapter) != entry.chapter)
            page += fmt::format("\n## {}. {}\n\n| lesson | name | exercises | builds on |\n|---|---|---|---|\n",
                                ++chapters, chapter);
        Lesson lesson = load_lesson(entry.lesson, catalog);
        for (std::string& id : lesson.exercises) id = fmt::format("`{}`", id);
        for (std::string& name : lesson.builds_on) name = fmt::format("`{}`", name);
        page += fmt::format("| {} | `{}` | {} | {} |\n", entry.title, entry.name, join(lesson.exercises, ", "),
                            join(lesson.builds_on, ", "));
        for (const LessonStep& step : lesson.steps) {
            for (const std::string& name : step.explains) explained_in.try_emplace(name, entry.name);
        }
    }
    page += "\n## Glossary\n\n| term | meaning | explained in |\n|---|---|---|\n";
    for (const Term& term : bundled_course()->glossary.terms())
        page += fmt::format("| {} | {} | `{}` |\n", term.name, term.meaning, explained_in[term.name]);
    return page;
}

}  // namespace doflab

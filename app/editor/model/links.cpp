#include "editor/model/links.hpp"

#include "base/names.hpp"
#include "course/lessons.hpp"
#include "editor/model/actions.hpp"
#include "output/saving.hpp"
#include "pipeline/panes.hpp"
#include "platform/data_folder.hpp"
#include "platform/platform.hpp"

namespace doflab::editor {

bool is_on_site(const Path& file) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    return is_inside(file, data_folder()) || (platform::in_browser() && (fs::status(file, ignored).permissions() &
                                                                         fs::perms::owner_write) == fs::perms::none);
}

std::string place_query(const Editor& editor) {
    if (editor.exercise) {
        const Exercise& exercise = editor.exercise->definition;
        const bool is_known_by_id = editor.course->owns(exercise.folder) || is_on_site(exercise.folder / exercise_name);
        return exercise_query(*editor.course, is_known_by_id ? exercise.id : to_text(exercise.folder));
    }
    return editor.lesson() ? lesson_query(*editor.course, editor.lesson()->file, editor.lesson_step()) : "";
}

WebLink present_link(Editor& editor) {
    const Course& course = *editor.course;
    WebLink link{place_query(editor)};
    std::vector<Path> files;
    if (editor.exercise || editor.lesson())
        files = {editor.exercise ? editor.exercise->definition.folder / exercise_name : editor.lesson()->file};
    if (!editor.exercise && (!editor.lesson() || editor.session.has_unsaved_changes())) {
        const Document document{settings_to_save(editor), editor.session.document.panes};
        link.ending += "#view=" + percent_encoded(document_text(document, platform::user_data_folder()));
        std::ranges::copy(input_files(document, {}), std::back_inserter(files));
        for (const Pane& pane : document.panes) {
            for (const auto& technique : editor.catalog.chain(pane.technique))
                files.push_back(technique->manifest.folder / manifest_name);
        }
    }
    const auto is_courses = [&](const Path& file) { return course.owns(file); };
    if (!link.ending.starts_with("?") && std::ranges::any_of(files, is_courses))
        link.ending.insert(0, "?course=" + percent_encoded(course.link));
    std::erase_if(files, is_courses);
    if (link.ending.starts_with("?course="))
        files.push_back(course.is_unpacked() ? course.source : course.folder / course_file_name);
    const auto own = std::ranges::find_if(files, [](const Path& file) { return !file.empty() && !is_on_site(file); });
    if (own == files.end()) return link;
    const bool is_folder =
        own->filename() == manifest_name || own->filename() == exercise_name || own->filename() == course_file_name;
    link.lacks = to_text((is_folder ? own->parent_path() : *own).filename());
    return link;
}

}  // namespace doflab::editor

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
        return "?exercise=" +
               percent_encoded(is_on_site(exercise.folder / exercise_name) ? exercise.id : to_text(exercise.folder));
    }
    return editor.lesson() ? lesson_query(editor.lesson()->file, editor.lesson_step()) : "";
}

WebLink present_link(Editor& editor) {
    WebLink link{place_query(editor)};
    std::vector<Path> files;
    if (link.ending.empty()) {
        const Document document{settings_to_save(editor), editor.session.document.panes};
        link.ending = "#view=" + percent_encoded(document_text(document, platform::user_data_folder()));
        files = input_files(document, {});
        for (const Pane& pane : document.panes) {
            for (const auto& technique : editor.catalog.chain(pane.technique))
                files.push_back(technique->manifest.folder / manifest_name);
        }
    } else {
        const auto& exercise = editor.exercise;
        files = {exercise ? exercise->definition.folder / exercise_name : editor.lesson()->file};
    }
    const auto own = std::ranges::find_if(files, [](const Path& file) { return !file.empty() && !is_on_site(file); });
    if (own == files.end()) return link;
    const bool is_folder = own->filename() == manifest_name || own->filename() == exercise_name;
    link.lacks = to_text((is_folder ? own->parent_path() : *own).filename());
    return link;
}

}  // namespace doflab::editor

#include "editor/model/opening.hpp"

#include "base/names.hpp"
#include "course/answer_names.hpp"
#include "editor/model/actions.hpp"
#include "editor/model/course.hpp"
#include "editor/model/exercises.hpp"
#include "editor/model/pictures.hpp"
#include "editor/model/work_archive.hpp"
#include "image/ambiguous.hpp"
#include "image/read.hpp"
#include "input/depth_scale.hpp"
#include "scene/load.hpp"
#include "stored/open.hpp"

namespace doflab::editor {
namespace {

bool is_model(const Path& file) {
    return std::ranges::count(scene_extensions(), extension_of(file)) > 0;
}

bool holds_settings(const Path& file) {
    return extension_of(file) == ".toml" || (extension_of(file) == ".png" && read_png_settings(file));
}

/// Whether an EXR's own depth could be read in several ways, so that the user must be asked.
bool leaves_doubt(const Path& file) {
    try {
        if (extension_of(file) != ".exr") return false;
        ImageFile depth = read_depth(file);
        convert_to_metres(depth, to_text(file), {}, std::nullopt);
        return false;
    } catch (const AmbiguousDepth&) {
        return true;
    }
}

/// A saved file names its model by a path, which leads nowhere on another machine. So a file of that name which has
/// come with it is taken in its place.
void find_inputs(Settings& settings, const Path& saved, const std::vector<Path>& companions) {
    for (const std::string& key :
         names_of(key::input::scene, key::input::color, key::input::depth, key::scene::environment)) {
        const std::string named = settings.get_or<std::string>(key, "");
        if (named.empty() || is_bundled_name(named)) continue;
        const Path name = to_path(named).filename();
        std::error_code ignored;
        if (const auto given = std::ranges::find(companions, name, &Path::filename); given != companions.end()) {
            settings[key] = absolute_setting(key, to_text(*given), {});
        } else if (!std::filesystem::exists(to_path(named), ignored)) {
            fail("{0} needs {1}, which is not at {2}. Drop the two on this window together, with any textures.",
                 to_text(saved.filename()), to_text(name), named);
        }
    }
}

void open_saved(Editor& editor, const Path& file, const std::vector<Path>& companions) {
    const bool is_toml = extension_of(file) == ".toml";
    if (is_toml && is_lesson(read_toml(file))) {
        open_lesson(editor, file);
        return editor.session.memory.add_recent(file);
    }
    editor.read_when_possible([&editor, file, companions, is_toml] {
        Document document = open_document(to_text(file), editor.catalog.schema());
        find_inputs(document.settings, file, companions);
        editor.open(std::move(document), {.file = is_toml ? file : Path(), .comes_back = !is_toml});
        editor.note_chosen(file);
    });
}

}  // namespace

std::optional<Settings> open_files(Editor& editor, std::vector<Path> files, std::optional<std::size_t> pane) {
    if (files.empty()) return std::nullopt;
    if (files.size() > 1 && std::ranges::all_of(files, is_picture)) {
        const auto depths = std::stable_partition(files.begin(), files.end(), std::not_fn(looks_like_depth));
        if (files.size() > 2 || depths == files.end()) {
            compare_pictures(editor, files);
            return std::nullopt;
        }
        // Of two that both might be depth, one may be named for it.
        if (depths == files.begin() && lower_case(to_text(files[0].filename())).find("depth") != std::string::npos)
            std::swap(files[0], files[1]);
        return Settings{{key::input::color, to_text(files[0])}, {key::input::depth, to_text(files[1])}};
    }
    if (const auto course = std::ranges::find(files, Path(course_file_name), &Path::filename); course != files.end())
        files = {Path(*course)};
    // Saved settings come before the model that they name, and a model before its textures, which it finds by itself.
    std::stable_partition(files.begin(), files.end(), is_model);
    if (const auto saved = std::ranges::find_if(files, holds_settings); saved != files.end() && files.size() > 1) {
        open_saved(editor, *saved, files);
    } else if (pane && suits_a_pane(editor, files[0])) {
        show_picture(editor, *pane, files[0]);
    } else if (!open_file(editor, files[0])) {
        return Settings{{key::input::color, to_text(files[0])}};
    }
    return std::nullopt;
}

bool open_file(Editor& editor, const Path& file) {
    if (is_course(file)) {
        take_course(editor, file);
        continue_course(editor);
        return true;
    }
    if (std::error_code ignored;
        file.filename() == exercise_name || std::filesystem::exists(file / exercise_name, ignored)) {
        open_exercise(editor, to_text(file));
        return true;
    }
    if (shader_name(to_text(file.filename()))) {
        open_answer(editor, file);
        return true;
    }
    if (restore_work(editor, file)) return true;
    if (holds_settings(file)) {
        open_saved(editor, file, {});
        return true;
    }
    const std::string extension = extension_of(file);
    const std::string absolute = absolute_setting(key::input::color, to_text(file), {});
    if (extension == ".dat" || extension == ".zmx" || extension == ".csv" || extension == ".tsv") {
        close_exercise(editor);
        editor.pane().settings.set(key::glass::design, absolute);
        if (editor.has_geometry()) choose_technique(editor, editor.catalog.bundled_id("glass"));
        return true;
    }
    if (is_picture(file) && has_depth_layer(file)) {
        if (leaves_doubt(file)) return false;
        open_input(editor, {{key::input::color, absolute}});
    } else if ((extension == ".exr" || extension == ".hdr") && editor.has_geometry()) {
        close_exercise(editor);
        editor.settings().set(key::scene::environment, absolute);
    } else if (is_picture(file)) {
        if (extension.starts_with(".hei") || extension == ".avif") read_color(file);  // refused by name
        return false;
    } else {
        open_input(editor, {{key::input::scene, absolute}});
    }
    editor.note_chosen(file);
    return true;
}

void open_input(Editor& editor, const Settings& input) {
    const bool is_own = input.contains(key::input::color) || !is_bundled_name(input.get(key::input::scene));
    const Origin& origin = editor.session.origin();
    editor.open(editor.session.with_input(input), {{}, origin.lesson, origin.lesson_step, is_own});
}

}  // namespace doflab::editor

#include "course/packing.hpp"

#include <algorithm>
#include <set>

#include "base/names.hpp"
#include "course/exercise_scene.hpp"
#include "course/lessons.hpp"
#include "course/markdown.hpp"
#include "input/own_picture.hpp"
#include "pipeline/panes.hpp"
#include "pipeline/pipeline.hpp"
#include "platform/data_folder.hpp"
#include "view/loader.hpp"

namespace doflab {
namespace {

std::string name_in_zip(const Path& file, const Path& folder) {
    return replaced(to_text(file.lexically_relative(folder)), "\\", "/");
}

/// Gathers the files of a course's folder that its lessons and techniques need.
class Needs {
public:
    explicit Needs(const Course& course) : course_(course) {}

    const std::set<Path>& files() const { return files_; }

    void add(const Path& file) {
        if (!course_.owns(file) && is_inside(file, data_folder())) return;
        if (!is_inside(file, course_.folder))
            fail("{} lies outside the course's folder, so students would not have it", to_text(file));
        if (!std::filesystem::exists(file)) fail("there is no file {}", to_text(file));
        if (is_inside(file, course_.folder / "exercises") && file.filename() == "solution.frag")
            fail("{} would be given away", to_text(file));
        files_.insert(file);
    }

    void add_below(const Path& folder) {
        if (!std::filesystem::is_directory(folder)) return;
        for (const Path& file : files_below(folder)) {
            if (!to_text(file.filename()).starts_with('.')) add(file);
        }
    }

    void add_named_in(const Settings& settings) {
        for (const auto& [key, value] : settings) {
            const auto* text = std::get_if<std::string>(&value);
            if (text == nullptr || !to_path(*text).is_absolute()) continue;
            const Path file = to_path(*text);
            add(file);
            if (key != key::input::scene || extension_of(file) == ".glb" || !course_.owns(file)) continue;
            // Such a model has its textures beside it.
            if (!is_inside(file, course_.folder / "scenes"))
                fail("put {} and its textures in the folder scenes", *text);
            add_below(file.parent_path());
        }
    }

private:
    const Course& course_;
    std::set<Path> files_;
};

void check_links(const std::string& text, const Course& course) {
    for (const TextBlock& block : read_markdown(text, course.glossary)) {
        for (const Phrase& phrase : block.phrases) {
            if (phrase.link.empty() || is_web_address(phrase.link)) continue;
            const Path file = course.lesson_named(phrase.link);
            if (file.empty() || (course.owns(file) && course.find_lesson(file) == nullptr))
                throw MistakenWords(
                    "(" + phrase.link,
                    fmt::format("the link to {:.80} leads to no lesson of the course's, or of doflab's", phrase.link));
        }
    }
}

/// Small and rough, since only whether it can be drawn is in question.
void draw_step(const LessonStep& step, const Catalog& catalog, std::shared_ptr<const Input>& input) {
    Document document = completed(step.document, catalog);
    const bool has_own_size =
        document.settings.contains(key::input::color) || std::ranges::any_of(document.panes, shows_picture);
    if (!has_own_size)
        document.settings = document.settings.with({{key::frame::width, 160.0}, {key::frame::height, 90.0}});
    document.settings = document.settings.with(
        {{key::reference::samples, 2.0}, {key::scene::light, "direct"}, {key::scene::antialiasing, "off"}});
    load_in_background(document.settings, catalog.schema(), Survey::if_used, input).finish();
    Lab lab(catalog, input, document.settings);
    for (const Pane& pane : shown_panes(catalog, document, lab.view().settings)) {
        Pipeline pipeline;
        pipeline.finish(lab, pane).finish();
        pipeline.picture(lab);
    }
}

Task check_lesson(Lesson lesson, const Course& course, const Catalog& catalog, Needs& needs) {
    std::shared_ptr<const Input> input;
    needs.add(lesson.file);
    for (const LessonStep& step : lesson.steps) {
        try {
            std::vector<Path> pictures = pictures_of(step, lesson.file.parent_path());
            if (!step.still.empty()) pictures.push_back(step.still);
            for (const Path& picture : pictures) {
                needs.add(picture);
                read_illustration(picture);
            }
            for (const std::string& text : {step.text, step.slide, step.invitation}) check_links(text, course);
            needs.add_named_in(step.document.settings);
            for (const Pane& pane : step.document.panes) {
                needs.add_named_in(pane.settings);
                for (const auto& technique : catalog.chain(pane.technique)) {
                    if (!technique->is_bundled) needs.add(technique->manifest.folder / manifest_name);
                }
            }
            draw_step(step, catalog, input);
        } catch (const Error& error) {
            fail_in_step(lesson.file, step, error);
        }
        co_yield 0.0F;
    }
}

void check_techniques(const Course& course, const Catalog& catalog, Needs& needs) {
    for (const auto& [folder, problem] : catalog.problems()) {
        if (course.owns(folder)) throw Error(problem);
    }
    for (const auto& technique : catalog.techniques()) {
        if (!course.owns(technique->manifest.folder)) continue;
        technique->compile();
        for (const Path& file : technique->files()) needs.add(file);
    }
    for (const Effect& effect : catalog.effects()) {
        if (course.owns(effect.folder)) needs.add_below(effect.folder);
    }
}

}  // namespace

std::vector<ZippedFile> exercise_files(Examiner& examiner, bool with_solution) {
    const Exercise& exercise = examiner.exercise();
    std::string slips = fmt::format("format = {}\n", file_format);
    for (const KnownSlip& slip : exercise.slips)
        slips += fmt::format("\n[[slips]]\nmessage = {}\n", toml_text(slip.message));
    std::vector<ZippedFile> files{
        {exercise_name, read_file(exercise.folder / exercise_name)},
        {"starter.frag", exercise.starter},
        {"slips.toml", with_solution && !exercise.slips.empty() ? read_file(exercise.folder / "slips.toml") : slips},
        with_solution ? ZippedFile{"solution.frag", exercise.solution}
                      : ZippedFile{"wanted.zip", examiner.wanted_zip()}};
    if (!exercise.scene.empty()) files.push_back({scene_zip_name, scene_zip(examiner.scene())});
    const Path answer = exercise.folder / exercise.answer_name();
    std::vector<Path> needed = LoadedTechnique(exercise.technique, {{answer, exercise.starter}}).files();
    for (const Path& picture : check_markdown(exercise.task + "\n\n" + join(exercise.hints, "\n\n"), exercise.folder)) {
        if (!is_inside(picture, exercise.folder))
            fail("{}: its picture {} must lie in its own folder", to_text(exercise.folder / exercise_name),
                 to_text(picture));
        needed.push_back(picture);
    }
    for (const Path& file : needed) {
        const std::string name = name_in_zip(file, exercise.folder);
        if (name == "solution.frag" && !with_solution)
            fail("{}: a pass runs solution.frag, so students would get it", to_text(exercise.folder / exercise_name));
        if (file != answer && is_inside(file, exercise.folder) && name != manifest_name &&
            std::ranges::count(files, name, &ZippedFile::name) == 0)
            files.push_back({name, read_file(file)});
    }
    for (ZippedFile& file : files) file.name.insert(0, exercise.id + "/");
    return files;
}

Task pack_course(const Course& course, const Catalog& catalog, PackedCourse& packed) {
    Needs needs(course);
    needs.add(course.folder / course_file_name);
    if (std::filesystem::exists(course.folder / "glossary.toml")) needs.add(course.folder / "glossary.toml");
    check_techniques(course, catalog, needs);
    std::set<std::string> accounted_for;
    for (const CourseEntry& entry : course.entries) {
        co_yield entry.title;
        if (!entry.is_exercise()) {
            Lesson lesson = load_lesson(entry.lesson, catalog, course);
            if (!course.owns(entry.lesson)) continue;
            packed.steps += lesson.steps.size();
            co_yield check_lesson(std::move(lesson), course, catalog, needs);
        } else if (course.owns(entry.exercise)) {
            Examiner examiner(read_exercise(entry.exercise), true);
            examiner.confirm();
            const std::string folder = name_in_zip(entry.exercise, course.folder);
            for (ZippedFile& file : exercise_files(examiner, false))
                packed.files.push_back({folder + file.name.substr(entry.name.size()), std::move(file.bytes)});
            accounted_for.insert(folder + "/solution.frag");
        }
    }
    for (const ZippedFile& file : packed.files) accounted_for.insert(file.name);
    for (const Path& file : needs.files()) {
        const std::string name = name_in_zip(file, course.folder);
        if (accounted_for.insert(name).second) packed.files.push_back({name, read_file(file)});
    }
    for (const Path& file : course.is_bundled() ? std::vector<Path>() : files_below(course.folder)) {
        const std::string name = name_in_zip(file, course.folder);
        if (!accounted_for.contains(name) && ("/" + name).find("/.") == std::string::npos)
            packed.left_out.push_back(name);
    }
    for (ZippedFile& file : packed.files) file.name.insert(0, course.id + "/");
}

}  // namespace doflab

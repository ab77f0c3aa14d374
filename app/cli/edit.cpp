#include "cli/edit.hpp"

#include "cli/setup.hpp"
#include "course/exercise.hpp"
#include "course/lessons.hpp"
#include "editor/main_loop.hpp"
#include "editor/model/course.hpp"
#include "editor/model/exercises.hpp"
#include "platform/platform.hpp"

namespace doflab::cli {

Options EditCall::options() {
    return input_options() + label_options() +
           Options{techniques_option(),
                   course_option(),
                   {"--lesson", &lesson, "LESSON", "Open a lesson, by its name or file"},
                   {"--present", &present, "", "Full screen, with large text and no panels, for a lecture hall"},
                   {"--exercise", &exercise, "EXERCISE", "Open an exercise, by its id or folder"}};
}

void open_first(editor::Editor& editor, const EditCall& call) {
    const Path input = to_path(call.input);
    const bool input_is_course = !call.input.empty() && is_course(input);
    const bool names_course = input_is_course || !call.course.empty();
    if (names_course) editor::take_course(editor, input_is_course ? input : to_path(call.course));
    // Without a course, a name means the same to everyone, whichever course they had open last.
    const auto course = names_course ? editor.course : bundled_course();
    if (!call.exercise.empty() || input.filename() == exercise_name) {
        const std::string& name = call.exercise.empty() ? call.input : call.exercise;
        const Path own = course->exercise_named(name);
        return editor::open_exercise(editor, to_text(course->owns(own) ? own : exercise_folder(name)));
    }
    const bool is_settings = extension_of(input) == ".toml" && !input_is_course;
    if (!call.lesson.empty() || (is_settings && is_lesson(read_toml(input)))) {
        // The options are for this lesson, and not for those that the student goes on to.
        Lesson lesson =
            editor::read_lesson_in_course(editor, call.lesson.empty() ? input : lesson_file(call.lesson, *course));
        for (LessonStep& step : lesson.steps) apply_options(step.document, call, editor.catalog);
        return editor::open_lesson(editor, std::move(lesson));
    }
    if (input_is_course || (names_course && call.input.empty() && call.technique.empty()))
        return editor::continue_course(editor);
    Document document = laid_out_document(call, editor.catalog);
    const Path& unsaved = editor.session.memory.resume;
    if (!call.input.empty() || document != document_of({}, editor.catalog)) {
        // A scene that is opened with nothing else said is shown as the first screen is.
        const bool is_stored = is_settings || extension_of(input) == ".png";
        if (!is_stored && document.panes.empty() && call.sets.empty() && call.presets.empty())
            document.panes = editor::first_document(editor.catalog).panes;
        editor.open(document, {.file = is_settings ? std::filesystem::absolute(input) : Path()});
        if (!call.input.empty() && !is_bundled_name(call.input)) editor.note_chosen(input);
    } else if (std::filesystem::exists(unsaved)) {
        editor.resume(Path(unsaved));
        editor.notify("Your unsaved work is back. File › Start afresh leaves it.");
    }
}

namespace {

void run_editor(const EditCall& call) {
    std::optional<Window> window;  // outlives all that holds OpenGL objects
    Catalog catalog = load_catalog(call);
    editor::Editor editor(catalog, platform::user_state_folder());
    // A wrong call ends here. A file that fails is told of in the window, which is all that a desktop user sees.
    try {
        editor::visit(editor, [&] { open_first(editor, call); });
    } catch (const UsageError&) {
        throw;
    } catch (const Error& error) {
        editor.error = error.what();
        platform::print(stderr, fmt::format("doflab: {}\n", error.what()));
    }
    editor::MainLoop(window.emplace(editor.session.memory.window), editor, call.present).run();
}

}  // namespace

Command edit_command() {
    const auto call = std::make_shared<EditCall>();
    return {"doflab", "See, understand and compare depth-of-field techniques. With no command, it opens the editor.",
            call->options(), [call] { run_editor(*call); }};
}

}  // namespace doflab::cli

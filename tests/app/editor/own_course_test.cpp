#include "app/editor/screen_rig.hpp"
#include "base/zip.hpp"
#include "course/lessons.hpp"
#include "course/packing.hpp"
#include "editor/model/course.hpp"
#include "editor/model/exercises.hpp"
#include "editor/model/links.hpp"
#include "editor/model/opening.hpp"
#include "editor/model/own_techniques.hpp"
#include "support/small_course.hpp"

namespace doflab::test {

using namespace editor;

namespace {

Path packed(const Path& folder) {
    const auto course = open_course(folder);
    Catalog techniques;
    techniques.set_course_place(course->techniques_folder());
    PackedCourse pack;
    pack_course(*course, techniques, pack).finish();
    Path zip = Path(folder).replace_extension(".zip");
    write_file(zip, encode_zip(pack.files));
    return zip;
}

}  // namespace

TEST_CASE_FIXTURE(ScreenRig, "a student drops a course's zip, works through it, and finds it again without the zip") {
    const Path zip = packed(write_small_course(folder, "unit"));
    open_file(editor, zip);
    CHECK(editor.lesson()->file == lesson_file("a_first_line"));
    turn_page(editor, 1);
    rest();
    draw();
    CHECK(editor.error + ui.panel_error == "");
    CHECK(editor.pane().technique == "dim");
    CHECK(editor.lesson()->glossary->find("negative") != nullptr);
    CHECK(place_query(editor).ends_with("unit.zip&lesson=ours&step=1"));

    copy_technique(editor);  // as the first edit does
    CHECK(is_given(editor, *techniques.find("dim")));
    CHECK(!is_given(editor, *selected_technique(editor)));

    turn_page(editor, 1);
    turn_page(editor, 1);
    REQUIRE(open_exercise_id(editor) == "negative");
    CHECK(editor.exercise->definition.solution.empty());
    open_answer(editor, folder.write("negative.frag", negative_solution));
    hand_in(editor, folder / "handed/negative.frag");
    CHECK(is_passed(editor, "negative"));
    editor.keep_safe();

    std::filesystem::remove(zip);
    Catalog fresh;
    Editor later(fresh, folder / "state");
    later.code.own_folder = editor.code.own_folder;
    CHECK(later.course->title == "Small & good");
    CHECK(fresh.find("dim") != nullptr);
    CHECK(std::ranges::count_if(later.course->entries,
                                [&](const CourseEntry& entry) { return is_done(later, entry); }) == 3);
}

TEST_CASE_FIXTURE(Rig, "two courses keep their own progress, answers and techniques, whatever names they share") {
    const Path first = write_small_course(folder, "first");
    take_course(editor, first);
    open_lesson(editor, first / "lessons/ours.toml");
    turn_page(editor, 1);
    open_exercise(editor, "negative");
    const Path first_answer = editor.exercise->answer_file;
    note_passed(editor);

    take_course(editor, write_small_course(folder, "second", "Another"));
    CHECK(techniques.problems().empty());
    CHECK(techniques.find("dim")->manifest.folder == folder / "second/techniques/dim");
    CHECK(!is_done(editor, editor.course->lesson_named("ours")));
    CHECK(!is_passed(editor, "negative"));
    open_exercise(editor, "negative");
    CHECK(editor.exercise->answer_file != first_answer);

    take_course(editor, first);
    CHECK(is_done(editor, editor.course->lesson_named("ours")));
    CHECK(is_passed(editor, "negative"));
    take_course(editor, {});
    CHECK(techniques.find("dim") == nullptr);
}

TEST_CASE_FIXTURE(Rig, "someone who knows C skips the steps that teach it, and still finishes the lesson") {
    open_lesson(editor, write_small_course(folder, "unit") / "lessons/ours.toml");
    CHECK(!is_at_lesson_end(editor));
    session.memory.knows_c = true;
    go_to_step(editor, 0);
    CHECK(is_done(editor, *present_entry(editor)));
    turn_page(editor, 1);
    CHECK(open_exercise_id(editor) == "negative");
}

TEST_CASE_FIXTURE(Rig, "a lesson by itself gets a tick, and may add a term") {
    const Path file = folder.write(
        "mine.toml",
        "terms = [{ name = 'zorch', meaning = 'z' }]\n[[steps]]\ntitle = 'a'\ntext = 'zorch'\nexplains = ['zorch']");
    open_lesson(editor, file);
    CHECK(is_done(editor, file));
}

TEST_CASE_FIXTURE(Rig, "a link to a lesson carries what has been changed in it") {
    open_lesson(editor, write_small_course(folder, "unit") / "lessons/ours.toml");
    rest();
    CHECK(!contains(present_link(editor).ending, "#view="));
    editor.settings().set(key::view::wipe, 0.125);
    CHECK(contains(present_link(editor).ending, "lesson=ours&step=1#view="));
    CHECK(contains(present_link(editor).ending, "0.125"));
    CHECK(present_link(editor).lacks == "unit");
}

TEST_CASE_FIXTURE(ScreenRig, "while presenting, a stray key changes nothing") {
    open_lesson(editor, write_small_course(folder, "unit") / "lessons/ours.toml");
    rest();
    ui.lecture.on = true;
    draw();
    const Document before = session.document;
    for (const char32_t letter : {U'n', U'c', U'l', U'2'}) press(ui, {.character = letter});
    CHECK(session.document == before);
    draw({390, 844});
    CHECK(ui.panel_error == "");
}

}  // namespace doflab::test

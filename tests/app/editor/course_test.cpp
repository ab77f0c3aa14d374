#include "editor/model/course.hpp"

#include "app/editor/rig.hpp"
#include "course/lessons.hpp"

namespace doflab::test {

using namespace editor;

TEST_CASE_FIXTURE(Rig, "a clicker goes through every step of the course, and stops at both ends") {
    continue_course(editor);
    turn_page(editor, -1, true);
    for (const CourseEntry& entry : bundled_course()->entries) {
        if (entry.is_exercise()) continue;
        for (std::size_t step = 0, steps = editor.lesson()->steps.size(); step < steps; ++step) {
            REQUIRE(present_entry(editor) == &entry);
            REQUIRE(editor.lesson_step() == step);
            CHECK(is_done(editor, entry) == (step + 1 == steps));
            turn_page(editor, 1, true);
        }
    }
    CHECK(editor.lesson_step() + 1 == editor.lesson()->steps.size());
}

TEST_CASE_FIXTURE(Rig, "Next leads from a lesson's end through its exercises, and the course can be left at one") {
    open_lesson(editor, lesson_file("passes_and_buffers"), 4);
    for (const char* key : {"exercise show_depth", "exercise linear_depth", "lesson a_first_blur"}) {
        turn_page(editor, 1);
        CHECK(present_entry(editor)->key() == key);
    }
    turn_page(editor, -1);
    CHECK(session.memory.course_place == "exercise linear_depth");
    CHECK(!is_done(editor, *present_entry(editor)));
}

TEST_CASE_FIXTURE(Rig, "the course goes on where it was left, and Back leads to the end of the lesson before") {
    open_lesson(editor, lesson_file("a_frame"));
    turn_page(editor, -1);
    CHECK(present_entry(editor) == &bundled_course()->entries.at(2));
    CHECK(editor.lesson_step() == 3);
    for (int i = 0; i < 3; ++i) turn_page(editor, 1);
    session.keep_safe();

    Editor later(techniques, folder / "state");
    continue_course(later);
    CHECK(later.lesson()->file == lesson_file("a_frame"));
    CHECK(later.lesson_step() == 2);
    CHECK(later.session.memory.lessons_done.empty());  // the first was only entered from behind
}

TEST_CASE_FIXTURE(Rig, "a link to a lesson's last step ticks nothing, and leaves the student's place alone") {
    open_lesson(editor, lesson_file("a_frame"), 1);
    const Memory before = session.memory;
    visit(editor, [&] {
        open_lesson(editor, lesson_file("catlike"));
        go_to_step(editor, editor.lesson()->steps.size() - 1);
    });
    CHECK(session.memory == before);
}

}  // namespace doflab::test

#pragma once

#include "course/course.hpp"
#include "editor/model/editor.hpp"

// Going through lessons, and through the course. Each throws an Error that is fit to show.
namespace doflab::editor {

/// Makes a folder or a zip the course, with its techniques. An empty path is doflab's own. What is open stays.
void take_course(Editor& editor, const Path& source);
/// At the start: the one that was open last, if it can still be read.
void resume_course(Editor& editor);
/// If the lesson lies in a lecturer's course, that becomes the course.
Lesson read_lesson_in_course(Editor& editor, const Path& file);

void open_lesson(Editor& editor, const Path& file, std::size_t step = 0);
void open_lesson(Editor& editor, Lesson lesson, std::size_t step = 0);
/// Does nothing if there is no such step.
void go_to_step(Editor& editor, std::size_t step);
/// For what a link or the command line opens. The student keeps their place in the course until they go on from there.
void visit(Editor& editor, const std::function<void()>& opening);

std::string title_of(const CourseEntry& entry);
/// A lesson is done once its last step has been reached from an earlier one.
bool is_done(const Editor& editor, const Path& lesson);
bool is_done(const Editor& editor, const CourseEntry& entry);
/// Null if what is open is not in the course.
const CourseEntry* present_entry(const Editor& editor);
void open_entry(Editor& editor, const CourseEntry& entry);
/// Opens the course where it was left, or else at the first thing that is not done.
void continue_course(Editor& editor);

/// Whether no step of the open lesson is left for this student.
bool is_at_lesson_end(const Editor& editor);
/// The entry that follows what is open, or with a `way` of -1 the one before it; null if there is none.
const CourseEntry* neighbour(const Editor& editor, int way, bool lessons_only);
/// One step on or back, which at a lesson's end goes on to that neighbour. It skips what the student knows.
void turn_page(Editor& editor, int way, bool lessons_only = false);

/// Leaves any lesson, and sets two techniques against each other, over the scores of all.
void start_comparing(Editor& editor);

}  // namespace doflab::editor

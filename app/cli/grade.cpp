#include <span>

#include "cli/marking_desk.hpp"
#include "cli/setup.hpp"
#include "platform/platform.hpp"

namespace doflab::cli {
namespace {

// A worker ends after about this many, and with it whatever memory the driver has kept.
constexpr std::size_t answers_at_once = 40;

/// It has a verdict already if there is nothing to run.
MarkBook::Answer answer_of(const Student& student, const Exercise& exercise) {
    const auto found = student.answers.find(exercise.id);
    if (found == student.answers.end())
        return {json_of(refused("handed in", fmt::format("No file named {} was handed in.", exercise.answer_name())))};
    try {
        const std::string text = found->second.read();
        if (text.empty()) fail("{} is empty.", exercise.answer_name());
        return {Json(), found->second.path, text};
    } catch (const Error& error) {
        return {json_of(refused("handed in", error.what())), found->second.path};
    }
}

void mark(std::span<const Student> students, const std::vector<Exercise>& exercises, MarkingDesk& desk,
          MarkBook& book) {
    std::vector<std::vector<MarkBook::Answer>> answers(students.size(),
                                                       std::vector<MarkBook::Answer>(exercises.size()));
    std::vector<MarkingDesk::Job> jobs;
    for (std::size_t who = 0; who < students.size(); ++who) {
        for (std::size_t which = 0; which < exercises.size(); ++which) {
            MarkBook::Answer& answer = answers[who][which] = answer_of(students[who], exercises[which]);
            if (answer.verdict.is_null()) jobs.push_back({&exercises[which], &answer});
        }
    }
    run(desk.mark(jobs), fmt::format("Student {}", book.students().size() + 1));
    for (std::size_t who = 0; who < students.size(); ++who) book.add(students[who], answers[who]);
}

}  // namespace

void grade(const Call& call) {
    const std::vector<Exercise> exercises = read_exercises(call.exercise);
    std::vector<std::string> ids;
    ids.reserve(exercises.size());
    for (const Exercise& one : exercises) ids.push_back(one.id);
    const Path source = to_path(call.input);
    std::vector<Student> students = find_students(source, ids, !call.gradescope.empty());
    // Marks that were written into the class's own folder are no student.
    std::erase_if(students, [&](const Student& student) {
        std::error_code ignored;
        return student.answers.empty() &&
               std::filesystem::equivalent(source / to_path(student.name), to_path(call.output), ignored);
    });
    OutputFolder folder(to_path(call.output), {source});
    MarkBook book(exercises, folder);
    MarkingDesk desk(call.timeout_s);
    clean_up_if_interrupted();
    const std::size_t at_once = std::max<std::size_t>(answers_at_once / exercises.size(), 1);
    for (std::size_t first = 0; first < students.size(); first += at_once)
        mark(std::span(students).subspan(first, std::min(at_once, students.size() - first)), exercises, desk, book);
    book.finish();
    folder.finish();
    if (!call.gradescope.empty()) write_file(to_path(call.gradescope), json_text(book.gradescope_results()));

    std::string text;
    for (std::size_t which = 0; which < exercises.size(); ++which) {
        const auto passed = [&](const Json& student) { return student["exercises"][which]["passed"].get<bool>(); };
        text += fmt::format("{}: {} of {} passed\n", ids[which],
                            std::count_if(book.students().begin(), book.students().end(), passed), students.size());
    }
    text += fmt::format("Marks are in {}, and feedback in {}\n", to_text(folder.path_of("marks.csv")),
                        to_text(folder.path_of("index.html")));
    platform::print(stdout, call.json ? json_text({{"students", book.students()}}) : text);
}

}  // namespace doflab::cli

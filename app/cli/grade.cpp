#include <span>

#include "base/names.hpp"
#include "cli/marking_desk.hpp"
#include "cli/setup.hpp"
#include "platform/platform.hpp"

namespace doflab::cli {
namespace {

struct GradeCall : Call {
    std::string exercise;
    std::string source;
    std::string output;
    double timeout_s = 30;
    std::string gradescope;
    double time_limit_s = 0;  // 0 if none was given
    std::string students;
    std::string sheet;
    std::string column;
    bool without_solution = false;
    bool overwrite = false;

    Options options() {
        return {{"EXERCISE", &exercise, "", "Ids or folders, with commas between; a course; or all", true},
                {"SOURCE", &source, "", "One answer, or a folder or zip of a class's", true},
                {"-o,--output", &output, "DIR", "The folder for marks.csv and index.html", true},
                {"--timeout", &timeout_s, "S", "The seconds that one answer may take; 30", false, Interval{0.001, 1e5}},
                {"--gradescope", &gradescope, "FILE", "SOURCE is one student's, and this file gets the results"},
                {"--time-limit", &time_limit_s, "S", "The seconds that all the marking may take; 540 with --gradescope",
                 false, Interval{1, 1e7}},
                {"--students", &students, "LAYOUT",
                 "How the class is laid out: moodle, canvas, blackboard or brightspace; "
                 "or 1, 2… for plain folders or files at that depth"},
                {"--sheet", &sheet, "FILE", "The course site's grade sheet, to be filled in"},
                {"--column", &column, "NAME", "The sheet's column for these marks, if it has several"},
                {"--without-solution", &without_solution, "",
                 "Mark with the exercise as it was handed out, where pasted numbers can pass"},
                overwrite_option(overwrite)};
    }
};

// A worker ends after about this many, and with it whatever memory the driver has kept.
constexpr std::size_t answers_at_once = 40;
// Gradescope ends an autograder after 10 minutes, and the student then gets nothing at all.
constexpr double gradescope_time_limit_s = 540;

/// With their solutions, from which the unseen inputs' pictures come.
std::vector<Exercise> exercises_to_mark(const GradeCall& call) {
    std::vector<Exercise> exercises = read_exercises(call.exercise);
    for (Exercise& exercise : exercises) {
        if (!exercise.solution.empty() || call.without_solution) continue;
        std::optional<Exercise> original = find_original(exercise);
        if (!original)
            fail(
                "{}: this is what students are given. With no solution.frag, answers can be tried only on the pictures "
                "in it, and numbers pasted from those would pass. Give your own folder of the exercise, or add "
                "--without-solution",
                to_text(exercise.folder));
        exercise = std::move(*original);
    }
    return exercises;
}

ClassRequest request_for(const GradeCall& call, const std::vector<Exercise>& exercises) {
    ClassRequest request{.layout = call.gradescope.empty() ? call.students : "0", .left_out = to_path(call.output)};
    std::vector<Path> others = exercise_folders();
    for (const Exercise& exercise : exercises) {
        request.exercises.push_back(exercise.id);
        request.starters.push_back(exercise.starter);
        for (const Path& sibling : exercises_in(exercise.folder.parent_path())) others.push_back(sibling);
    }
    for (const Path& folder : others) request.other_exercises.push_back(id_of_name(to_text(folder.filename())));
    return request;
}

std::string why_none(const Student& student, const Exercise& exercise) {
    constexpr std::size_t most_told = 3;
    std::string why = fmt::format("No file named {} was {}.", exercise.answer_name(),
                                  student.unmarked.empty() ? "handed in" : "found");
    for (const Unmarked& file : std::span(student.unmarked).first(std::min(student.unmarked.size(), most_told)))
        why += fmt::format(" {} was not marked: {}.", file.file, file.why);
    return why;
}

/// It has a verdict already if there is nothing to run.
MarkBook::Answer answer_of(const Student& student, const Exercise& exercise) {
    const auto found = student.answers.find(exercise.id);
    if (found == student.answers.end()) return {json_of(refused("handed in", why_none(student, exercise)))};
    try {
        const std::string text = found->second.read();
        if (text.empty()) fail("{} is empty.", exercise.answer_name());
        return {Json(), found->second.path(), text};
    } catch (const Error& error) {
        return {json_of(refused("handed in", error.what())), found->second.path()};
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
    run(desk.work(jobs), fmt::format("Student {}", book.students().size() + 1));
    for (std::size_t who = 0; who < students.size(); ++who) book.add(students[who], answers[who]);
}

std::string summary(const std::vector<Exercise>& exercises, const MarkBook& book, const OutputFolder& folder) {
    std::string text;
    for (std::size_t which = 0; which < exercises.size(); ++which) {
        const auto passed = [&](const Json& student) { return student["exercises"][which]["passed"].get<bool>(); };
        text += fmt::format("{}: {} of {} passed, by the checks of {}\n", exercises[which].id,
                            std::count_if(book.students().begin(), book.students().end(), passed),
                            book.students().size(), to_text(exercises[which].folder));
    }
    if (const std::size_t groups = book.identical().size(); groups > 0)
        text += fmt::format("Groups of identical answers: {}. The feedback names them.\n", groups);
    if (!book.unmarked().empty())
        text += fmt::format("Files that were not marked: {}. The feedback says why.\n", book.unmarked().size());
    return text + fmt::format("Marks are in {}, and feedback in {}\n", to_text(folder.path_of("marks.csv")),
                              to_text(folder.path_of("index.html")));
}

void run_grade(const GradeCall& call) {
    if (call.gradescope.empty() && call.time_limit_s > 0) fail<UsageError>("--time-limit needs --gradescope");
    if (call.sheet.empty() && !call.column.empty()) fail<UsageError>("--column needs --sheet");
    MarkingDesk desk(call.timeout_s,
                     call.gradescope.empty()
                         ? std::nullopt
                         : std::optional(call.time_limit_s > 0 ? call.time_limit_s : gradescope_time_limit_s));
    const std::vector<Exercise> exercises = exercises_to_mark(call);
    const Path source = to_path(call.source);
    const Submissions submissions = find_submissions(source, request_for(call, exercises));
    std::optional<GradeSheet> sheet;
    if (!call.sheet.empty()) sheet.emplace(to_path(call.sheet), call.column, submissions);
    OutputFolder folder(to_path(call.output), {source, to_path(call.sheet)}, call.overwrite);
    MarkBook book(exercises, submissions, sheet, folder);

    clean_up_if_interrupted();
    std::vector<MarkingDesk::Job> confirmations;
    for (const Exercise& exercise : exercises) {
        if (!exercise.solution.empty()) confirmations.push_back({&exercise, nullptr});
    }
    run(desk.work(confirmations), "Confirming the exercises");
    const std::span students(submissions.students);
    const std::size_t at_once = std::max<std::size_t>(answers_at_once / exercises.size(), 1);
    for (std::size_t first = 0; first < students.size(); first += at_once)
        mark(students.subspan(first, std::min(at_once, students.size() - first)), exercises, desk, book);
    book.finish();
    if (!call.gradescope.empty()) write_file(to_path(call.gradescope), json_text(book.gradescope_results()));

    for (const std::string& warning : folder.warnings()) warn(warning);
    std::string text = summary(exercises, book, folder);
    if (sheet) {
        text += fmt::format("The sheet to upload is {}\n", to_text(folder.path_of(sheet->name())));
        if (!sheet->missing().empty())
            warn(fmt::format("{} has no row for {}, so their marks are not in it", call.sheet,
                             join(sheet->missing(), ", ")));
    }
    platform::print(
        stdout,
        call.json
            ? json_text({{"students", book.students()}, {"unmarked", book.unmarked()}, {"identical", book.identical()}})
            : text);
}

}  // namespace

Command grade_command() {
    return command_of("grade", "Marks a class's answers to exercises", run_grade);
}

}  // namespace doflab::cli

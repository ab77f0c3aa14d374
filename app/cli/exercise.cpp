#include "base/names.hpp"
#include "base/text.hpp"
#include "base/zip.hpp"
#include "cli/setup.hpp"
#include "course/packing.hpp"
#include "output/marks/mark_book.hpp"
#include "platform/data_folder.hpp"
#include "platform/platform.hpp"
#include "window/window.hpp"

namespace doflab::cli {
namespace {

struct ExerciseCall : Call {
    std::string exercise;
    std::string output;
    std::string gradescope;
    bool overwrite = false;

    Options options() {
        return {
            {"EXERCISE", &exercise, "", "Ids or folders, with commas between; a course; or all", true},
            {"-o,--output", &output, "DIR", "Also write what students get, without solutions"},
            {"--gradescope", &gradescope, "TAR.GZ", "Make -o an autograder's zip, with this Linux archive of doflab"},
            overwrite_option(overwrite)};
    }
};

void write_autograder(const ExerciseCall& call, std::vector<ZippedFile> files) {
    const std::string archive = read_file(to_path(call.gradescope));
    if (!archive.starts_with("\x1F\x8B"))
        fail("{}: --gradescope takes doflab's Linux archive, a .tar.gz", call.gradescope);
    for (ZippedFile& file : files) file.name.insert(0, "exercises/");
    for (const char* script : {"setup.sh", "run_autograder"})
        files.push_back({script, read_text(data_folder() / "assets/gradescope" / script), 0755});
    files.push_back({"doflab.tar.gz", archive});
    write_file(to_path(call.output), encode_zip(files));
}

void run_exercise(const ExerciseCall& call) {
    std::vector<Exercise> exercises = read_exercises(call.exercise);
    const bool autograder = !call.gradescope.empty();
    if (autograder && extension_of(to_path(call.output)) != ".zip") fail<UsageError>("--gradescope needs -o FILE.zip");
    std::optional<OutputFolder> folder;
    if (autograder) check_writable(to_path(call.output));
    if (!autograder && !call.output.empty()) folder.emplace(to_path(call.output), std::vector<Path>(), call.overwrite);
    for (const Exercise& one : exercises) {
        if (folder && std::filesystem::exists(folder->path() / one.id / "solution.frag"))
            fail("{} holds a solution; choose another folder for what students get", to_text(folder->path() / one.id));
        for (const char* name : {exercise_name, "starter.frag", "slips.toml", "wanted.zip"}) {
            if (folder) folder->claim({one.id + "/" + name});
        }
    }
    start_gl_without_window();
    std::vector<ZippedFile> files;
    Json confirmed = Json::array();
    for (Exercise& one : exercises) {
        Examiner examiner(std::move(one), true);
        const std::vector<std::string> lines = examiner.confirm();
        confirmed.push_back({{"id", examiner.exercise().id}, {"confirmed", lines}});
        if (!call.json) platform::print(stdout, fmt::format("{}\n  {}\n", examiner.exercise().id, join(lines, "\n  ")));
        if (!call.output.empty()) std::ranges::move(exercise_files(examiner, autograder), std::back_inserter(files));
    }
    if (autograder) write_autograder(call, files);
    if (folder) {
        for (const ZippedFile& file : files) folder->write(file.name, file.bytes);
        folder->finish();
    }
    if (call.json) platform::print(stdout, json_text({{"exercises", confirmed}}));
}

}  // namespace

Command exercise_command() {
    return command_of("exercise", "Confirms an exercise, and makes what students get", run_exercise);
}

}  // namespace doflab::cli

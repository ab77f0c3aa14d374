#include "base/names.hpp"
#include "base/outputs.hpp"
#include "cli/setup.hpp"
#include "course/packing.hpp"
#include "output/json.hpp"
#include "platform/platform.hpp"
#include "window/window.hpp"

namespace doflab::cli {
namespace {

struct CourseCall : ViewCall {
    std::string output;

    Options options() {
        return {{"COURSE", &course, "", "Its folder", true},
                {"-o,--output", &output, "FILE.zip", "Also pack what students get, without solutions"}};
    }
};

void run_course(const CourseCall& call) {
    const Path output = to_path(call.output);
    if (!output.empty() && extension_of(output) != ".zip")
        fail<UsageError>("{}: a packed course's name must end in .zip", call.output);
    const auto course = open_course(to_path(call.course));
    if (std::error_code ignored; std::filesystem::equivalent(output, course->source, ignored))
        fail<UsageError>("{} is the course itself, with its solutions. Choose another name", call.output);
    if (!output.empty()) check_writable(output);
    Catalog catalog;
    catalog.set_course_place(course->techniques_folder());
    start_gl_without_window();
    PackedCourse packed;
    run(pack_course(*course, catalog, packed));
    if (!output.empty()) write_file(output, encode_zip(packed.files));

    const auto exercises = static_cast<std::size_t>(std::ranges::count_if(course->entries, &CourseEntry::is_exercise));
    const std::size_t lessons = course->entries.size() - exercises;
    if (call.json)
        return platform::print(
            stdout,
            json_text(
                {{"id", course->id}, {"lessons", lessons}, {"exercises", exercises}, {"left_out", packed.left_out}}));
    std::string text = fmt::format(
        "{}: {} lessons and {} exercises. Each of its own {} steps was drawn, and each of its own exercises "
        "confirmed.\n",
        course->title, lessons, exercises, packed.steps);
    if (!packed.left_out.empty())
        text += fmt::format("Students do not get these, which nothing in it needs: {}\n", join(packed.left_out, ", "));
    if (!output.empty()) text += fmt::format("Give students {}, which has no solutions.\n", call.output);
    platform::print(stdout, text);
}

}  // namespace

Command course_command() {
    return command_of("course", "Checks a course, and packs it without its solutions", run_course);
}

}  // namespace doflab::cli

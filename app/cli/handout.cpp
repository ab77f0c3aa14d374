#include "output/handout/handout.hpp"

#include "base/names.hpp"
#include "cli/setup.hpp"
#include "course/course.hpp"
#include "course/lessons.hpp"
#include "output/json.hpp"
#include "platform/platform.hpp"
#include "window/window.hpp"

namespace doflab::cli {
namespace {

struct HandoutCall : ViewCall {
    std::string lesson;
    std::string output;
    std::string editor_address;
    bool overwrite = false;

    Options options() {
        return {{"LESSON", &lesson, "", "Its name or file; or all, for a site of the course", true},
                {"-o,--output", &output, "OUT", "FILE.html, or the site's folder", true},
                {"--set", &sets, "KEY=VALUE", "A setting for every step; repeatable"},
                {"--size", &size, "WxH", "The frame of every step"},
                {"--editor", &editor_address, "URL", "Link each step to the editor's web page at this address"},
                folders_option(),
                course_option(),
                overwrite_option(overwrite)};
    }
};

void run_handout(const HandoutCall& call) {
    const bool site = lower_case(call.lesson) == "all";
    const Path output = to_path(call.output);
    if (site == extension_of(output).starts_with(".htm"))
        fail<UsageError>("{}: {}", call.output,
                         site ? "all the lessons need a folder" : "a handout's name must end in .html");
    const std::string address = lower_case(call.editor_address);
    const bool is_web = address.starts_with("https://") || address.starts_with("http://");
    if (address.find_first_of(is_web ? "?#" : "?#:") != std::string::npos)
        fail<UsageError>("--editor cannot be {:.80}: give the address of the site's index.html, with nothing after it",
                         call.editor_address);
    const Path source = !call.course.empty()           ? to_path(call.course)
                        : is_bundled_name(call.lesson) ? Path()
                                                       : course_around(to_path(call.lesson));
    const auto course = source.empty() ? bundled_course() : open_course(source);
    Catalog catalog = load_catalog(call);
    catalog.set_course_place(course->techniques_folder());
    std::vector<Lesson> lessons;
    if (site) {
        lessons = lessons_with_options(*course, call, catalog);
    } else {
        for (LessonStep& step :
             lessons.emplace_back(load_lesson(lesson_file(call.lesson, *course), catalog, *course)).steps)
            apply_options(step.document, call, catalog);
    }
    Course linked = *course;
    linked.link = course->id + ".zip";  // as `doflab site` names it
    const HandoutOptions options{&linked, call.editor_address};
    std::optional<OutputFolder> folder;
    if (site) folder.emplace(output, std::vector<Path>(), call.overwrite);
    start_gl_without_window();
    clean_up_if_interrupted();
    std::vector<std::string> warnings;
    run(folder ? write_handout_site(catalog, lessons, *folder, warnings, options)
               : write_handout(catalog, lessons[0], output, warnings, options));
    if (folder) folder->finish();
    for (const std::string& warning : warnings) warn(warning);
    if (call.json) platform::print(stdout, json_text({{"output", call.output}, {"lessons", lessons.size()}}));
}

}  // namespace

Command handout_command() {
    return command_of("handout", "A lesson as a web page that needs no network and no OpenGL", run_handout);
}

}  // namespace doflab::cli

#include "report/handout.hpp"

#include "base/names.hpp"
#include "cli/setup.hpp"
#include "lab/lessons.hpp"
#include "platform/platform.hpp"
#include "report/json.hpp"
#include "window/window.hpp"

namespace doflab::cli {

void handout(const Call& call) {
    const bool site = lower_case(call.lesson) == "all";
    const Path output = to_path(call.output);
    if (site == extension_of(output).starts_with(".htm"))
        fail<UsageError>("{}: {}", call.output,
                         site ? "all the lessons need a folder" : "a handout's name must end in .html");
    const Catalog catalog = load_catalog(call);
    std::vector<Lesson> lessons;
    for (const Path& file : site ? bundled_lessons() : std::vector{lesson_file(call.lesson)}) {
        for (LessonStep& step : lessons.emplace_back(load_lesson(file, catalog)).steps)
            apply_options(step.document, call, catalog);
    }
    start_gl_without_window();
    clean_up_if_interrupted();
    run(site ? write_handout_site(catalog, lessons, output) : write_handout(catalog, lessons[0], output));
    if (call.json) platform::print(stdout, json_text({{"output", call.output}, {"lessons", lessons.size()}}));
}

}  // namespace doflab::cli

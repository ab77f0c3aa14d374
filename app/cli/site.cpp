#include "base/names.hpp"
#include "base/text.hpp"
#include "cli/setup.hpp"
#include "course/lessons.hpp"
#include "course/packing.hpp"
#include "output/handout/handout.hpp"
#include "output/json.hpp"
#include "platform/platform.hpp"
#include "window/window.hpp"

namespace doflab::cli {
namespace {

struct SiteCall : ViewCall {
    std::string output;
    std::string editor;
    bool overwrite = false;

    Options options() {
        return {{"COURSE", &course, "", "Its folder", true},
                {"-o,--output", &output, "DIR", "The site's folder", true},
                {"--editor", &editor, "DIR", "Include the editor for a browser, from this folder, such as dist/web"},
                {"--set", &sets, "KEY=VALUE", "A setting for every step's pictures; repeatable"},
                {"--size", &size, "WxH", "The frame of every step's pictures"},
                overwrite_option(overwrite)};
    }
};

/// With the course's zip among its own files.
void add_editor(const Path& editor, const std::string& zip_name, const std::string& zip, OutputFolder& site) {
    const Path list = editor / "own/files.txt";
    for (const Path& file : files_below(editor)) {
        if (file != list && file != editor / "own" / to_path(zip_name))
            site.write("editor/" + to_text(file.lexically_relative(editor)), read_file(file));
    }
    site.write("editor/own/files.txt",
               replaced(read_text(list) + "\n", "\n" + zip_name + "\n", "\n") + zip_name + "\n");
    site.write("editor/own/" + zip_name, zip);
}

void run_site(const SiteCall& call) {
    const Path editor = to_path(call.editor);
    if (!editor.empty() && !std::filesystem::exists(editor / "own/files.txt"))
        fail<UsageError>("{} is not the editor for a browser. ./run package web makes that, in dist/web", call.editor);
    Course course = *open_course(to_path(call.course));
    if (!course.is_bundled()) course.link = course.id + ".zip";
    Catalog catalog;
    catalog.set_course_place(course.techniques_folder());
    OutputFolder site(to_path(call.output), {}, call.overwrite);
    start_gl_without_window();
    clean_up_if_interrupted();
    PackedCourse packed;
    run(pack_course(course, catalog, packed));
    const std::string zip_name = course.is_bundled() ? "course.zip" : course.link;
    const std::string zip = encode_zip(packed.files);
    const HandoutOptions options{&course, editor.empty() ? "" : "editor/index.html",
                                 editor.empty() ? zip_name : "editor/own/" + zip_name};
    editor.empty() ? site.write(zip_name, zip) : add_editor(editor, zip_name, zip, site);
    const std::vector<Lesson> lessons = lessons_with_options(course, call, catalog);
    std::vector<std::string> warnings;
    run(write_handout_site(catalog, lessons, site, warnings, options));
    site.finish("site");
    for (const std::string& warning : warnings) warn(warning);
    platform::print(stdout, call.json ? json_text({{"output", call.output}, {"lessons", lessons.size()}})
                                      : fmt::format("The site starts at {}\n", to_text(site.path_of("index.html"))));
}

}  // namespace

Command site_command() {
    return command_of("site", "A course as a web site, with its lessons, its zip and the editor", run_site);
}

}  // namespace doflab::cli

#include <CLI/CLI.hpp>
#include <cstdio>
#include <cstdlib>
#include <sstream>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/outputs.hpp"
#include "cli/call.hpp"
#include "platform/platform.hpp"
#include "scene/imported/apart.hpp"

namespace {

using namespace doflab;
using cli::Call;

void add_repeatable(CLI::App& command, const char* name, std::vector<std::string>& values, const char* type,
                    const char* help) {
    command.add_option(name, values, help)->type_name(type)->allow_extra_args(false);
}

void add_catalog_options(CLI::App& command, Call& call) {
    add_repeatable(command, "--techniques", call.technique_folders, "DIR", "Also load the technique folders in DIR");
}

void add_input_options(CLI::App& command, Call& call) {
    command.add_option("INPUT", call.input,
                       "A model, a bundled scene's name, a settings file, a PNG that doflab saved, or a picture");
    command.add_option("--color", call.color, "A picture in place of a scene")->type_name("FILE");
    command.add_option("--depth", call.depth, "That picture's depth")->type_name("FILE");
    command
        .add_option("--depth-range", call.depth_range,
                    "The metres that depth from 0 to 1 spans, or a z-buffer's planes")
        ->type_name("NEAR,FAR");
    command.add_option("--depth-encoding", call.depth_encoding,
                       "linear (black is nearest), inverse (white is), zbuffer or reversed_z");
    command.add_option("--depth-unit", call.depth_unit, "Of float depth, or of a sensor's whole numbers")
        ->type_name("mm|cm|m");
    command.add_option("--depth-in", call.depth_in,
                       "red, alpha, packed_rgb, packed_bgr or a colour map; guessed if not given");
    command.add_flag("--depth-flip", call.depth_flip, "The depth is stored upside down");
    add_repeatable(command, "--set", call.sets, "KEY=VALUE", "Any setting, such as lens.fstop=1.4; repeatable");
    add_repeatable(command, "--preset", call.presets, "T.NAME", "A technique's preset, applied before --set");
    command.add_option("--size", call.size, "The frame; 1280x720, or the size of --color")->type_name("WxH");
    add_catalog_options(command, call);
}

void add_technique_option(CLI::App& command, Call& call, bool several) {
    command
        .add_option("-t,--technique", call.technique,
                    several ? "Techniques or pictures of your own, with commas between"
                            : "A technique; a+b runs one after the other")
        ->type_name(several ? "A,B,..." : "T");
}

void add_label_options(CLI::App& command, Call& call) {
    command.add_option("--reference", call.reference, "Score against this picture, not the real lens")
        ->type_name("FILE");
    add_repeatable(command, "--caption", call.captions, "TEXT",
                   "The title of the first technique; repeat it for the next");
}

void add_fit_option(CLI::App& command, Call& call) {
    command.add_flag("--fit", call.fit, "Tune each technique's parameters to the reference first");
}

void add_move_options(CLI::App& command, Call& call, const char* help) {
    command.add_option("--move", call.move, help)->type_name("M");
    command.add_option("--seconds", call.seconds, "The move's duration; 4")->type_name("S");
    command.add_option("--fps", call.fps, "Frames a second; 24")->type_name("N");
}

void add_region_option(CLI::App& command, Call& call) {
    command.add_option("--region", call.region, "Score only these pixels, counted from the top left")
        ->type_name("X,Y,W,H");
}

using Command = void (*)(const Call&);

void add_class_options(CLI::App& faults, CLI::App& exercise, CLI::App& grade, Call& call) {
    add_technique_option(faults, call, true);
    add_repeatable(faults, "--set", call.sets, "KEY=VALUE", "A technique's parameter; repeatable");
    add_catalog_options(faults, call);
    faults.add_option("-o,--output", call.output, "Also write a picture of each place")->type_name("DIR");
    faults.add_flag("--markdown", call.markdown, "A table of techniques against faults");

    for (CLI::App* command : {&exercise, &grade})
        command->add_option("EXERCISE", call.exercise, "Ids or folders, with commas between; or all")->required();
    exercise.add_option("-o,--output", call.output, "Also write what students get, without solutions")
        ->type_name("DIR");
    exercise
        .add_option("--gradescope", call.gradescope, "Make -o an autograder's zip, with this Linux archive of doflab")
        ->type_name("TAR.GZ");

    grade.add_option("SOURCE", call.input, "One answer, or a folder or zip of a class's")->required();
    grade.add_option("-o,--output", call.output, "The folder for marks.csv and index.html")
        ->required()
        ->type_name("DIR");
    grade.add_option("--timeout", call.timeout_s, "The seconds that one answer may take; 30")
        ->check(CLI::Range(0.001, 1e5))
        ->type_name("S");
    grade.add_option("--gradescope", call.gradescope, "SOURCE is one student's, and this file gets the results")
        ->type_name("FILE");
    grade
        .add_option("--time-limit", call.time_limit_s,
                    "The seconds that all the marking may take; 540 with --gradescope")
        ->check(CLI::Range(1.0, 1e7))
        ->type_name("S");
    grade
        .add_option("--students", call.students,
                    "How the class is laid out: moodle, canvas, blackboard or brightspace; "
                    "or 1, 2… for plain folders or files at that depth")
        ->type_name("LAYOUT");
    grade.add_option("--sheet", call.sheet, "The course site's grade sheet, to be filled in")->type_name("FILE");
    grade.add_option("--column", call.column, "The sheet's column for these marks, if it has several")
        ->type_name("NAME");
    grade.add_flag("--without-solution", call.without_solution,
                   "Mark with the exercise as it was handed out, where pasted numbers can pass");
}

void declare_commands(CLI::App& app, Call& call, Command& chosen) {
    const auto add = [&](const char* name, const char* help, Command command) -> CLI::App& {
        CLI::App& added = *app.add_subcommand(name, help)->callback([&chosen, command] { chosen = command; });
        added.add_flag("--json", call.json, "Results as JSON on standard output");
        return added;
    };
    add_input_options(app, call);
    add_technique_option(app, call, true);
    add_label_options(app, call);
    app.add_option("--lesson", call.lesson, "Open a lesson, by its name or file")->type_name("LESSON");
    app.add_flag("--present", call.present, "Full screen, with large text and no panels, for a lecture hall");
    app.add_option("--exercise", call.exercise, "Open an exercise, by its id or folder")->type_name("EXERCISE");

    CLI::App& render = add("render", "One image", cli::render);
    add_input_options(render, call);
    add_technique_option(render, call, false);
    render.add_option("-o,--output", call.output, ".png or .jpg as displayed; .exr or .pfm linear")
        ->required()
        ->type_name("FILE");
    render.add_option("--buffer", call.buffer, "That buffer in place of the result: coc, half.a, blur:2")
        ->type_name("NAME");
    add_fit_option(render, call);
    render.add_flag("--layout", call.layout, "All the panes, labelled as the editor exports them");
    add_label_options(render, call);

    CLI::App& compare = add("compare", "Every image, a labelled sheet, scores and an HTML report", cli::compare);
    add_input_options(compare, call);
    add_technique_option(compare, call, true);
    compare.add_option("-o,--output", call.output, "The folder to write")->required()->type_name("DIR");
    add_fit_option(compare, call);
    compare.add_flag("--clean", call.clean, "Raise the reference's samples until no score is near its noise");
    add_move_options(compare, call, "Also score flicker along orbit, rack, dolly or keys");
    add_region_option(compare, call);
    add_label_options(compare, call);
    add_repeatable(compare, "--inset", call.insets, "X,Y,W,H", "Add a figure with these pixels enlarged; repeatable");

    CLI::App& film = add("film", "A move through one technique, or through several with labels", cli::film);
    add_input_options(film, call);
    add_technique_option(film, call, true);
    add_move_options(film, call, "orbit, rack, dolly or keys; the settings' own, or else orbit");
    film.add_option("-o,--output", call.output, ".gif, .webp, .mp4, or a folder for frames")
        ->required()
        ->type_name("OUT");

    CLI::App& handout = add("handout", "A lesson as a web page that needs no network and no OpenGL", cli::handout);
    handout.add_option("LESSON", call.lesson, "Its name or file; or all, for a site of the course")->required();
    handout.add_option("-o,--output", call.output, "FILE.html, or the site's folder")->required()->type_name("OUT");
    add_repeatable(handout, "--set", call.sets, "KEY=VALUE", "A setting for every step; repeatable");
    handout.add_option("--size", call.size, "The frame of every step")->type_name("WxH");
    handout.add_option("--editor", call.editor_address, "Link each step to the editor's web page at this address")
        ->type_name("URL");
    add_catalog_options(handout, call);

    CLI::App& exported = add("export", "A technique or a frame, for use in another program", cli::export_to);
    add_input_options(exported, call);
    add_technique_option(exported, call, false);
    exported
        .add_option(
            "--to", call.to,
            "frame: sharp colour, depth and lens; three: a pass for three.js; glsl: whole shaders, for any engine")
        ->required()
        ->type_name("KIND");
    exported.add_option("-o,--output", call.output, "The folder to write")->required()->type_name("DIR");

    CLI::App& sweep = add("sweep", "A labelled strip or grid over one or two settings, or numbered frames", cli::sweep);
    add_input_options(sweep, call);
    add_technique_option(sweep, call, false);
    add_repeatable(sweep, "--vary", call.varied, "KEY=VALUES", "KEY=A,B,C or KEY=FROM:TO:STEPS; given twice, a grid");
    sweep.add_option("-o,--output", call.output, "FILE.png for a sheet, or a folder for frames")
        ->required()
        ->type_name("OUT");
    sweep.add_option("--buffer", call.buffer, "That buffer in place of the result")->type_name("NAME");
    add_fit_option(sweep, call);

    CLI::App& faults = add("faults", "What a technique gets wrong, in nine checks", cli::faults);
    CLI::App& exercise = add("exercise", "Confirms an exercise, and makes what students get", cli::exercise);
    add_class_options(faults, exercise, add("grade", "Marks a class's answers to exercises", cli::grade), call);
    add(cli::worker_command, "", cli::mark_at_desk).group("");
    add(imported::parser_command, "", [](const Call&) { imported::serve_as_parser(); }).group("");

    CLI::App& bench = add("bench", "Time per technique and pass", cli::bench);
    add_input_options(bench, call);
    add_technique_option(bench, call, true);
    bench.add_option("--frames", call.frames, "Runs to take the median of; 15")
        ->check(CLI::Range(1, 100000))
        ->type_name("N");
    add_fit_option(bench, call);

    CLI::App& diff = add("diff", "PSNR, SSIM and FLIP of two images", cli::diff);
    diff.add_option("A", call.input, "An image")->required();
    diff.add_option("B", call.second_input, "Another of the same size")->required();
    diff.add_option("-o,--output", call.output, "Also write FLIP's heat map")->type_name("HEATMAP.png");
    add_region_option(diff, call);

    add_input_options(add("info", "What was loaded", cli::info), call);

    add("check", "Tests this machine's graphics driver against known answers", cli::check)
        .add_option("-o,--output", call.output, "Also write the techniques' pictures to this folder")
        ->type_name("DIR");

    CLI::App& list = add("list", "Techniques, parameters, buffers and scenes", cli::list);
    add_catalog_options(list, call);
    list.add_flag("--markdown", call.markdown, "The reference page of techniques and settings");
    list.add_flag("--course", call.course, "The course's lessons and its glossary, as Markdown");

    for (const char* name : {"compare", "film", "handout", "export", "sweep", "faults", "exercise", "grade", "check"}) {
        app.get_subcommand(name)->add_flag(
            "--overwrite", call.overwrite,
            "In the output folder, also replace files that are yours, or that you changed");
    }
}

/// A first word that is no file or scene but nearly a command was meant as one.
void refuse_misspelt_command(const CLI::App& app, const std::string& word, std::size_t argument_count) {
    std::error_code ignored;
    if (word.empty() || word.find_first_of("-./\\_") != std::string::npos ||
        std::filesystem::exists(to_path(word), ignored))
        return;
    std::vector<std::string> names;
    for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
    const std::string nearest = nearest_name(word, names);
    const bool alike = lower_case(word).starts_with(nearest.substr(0, 2));
    if (nearest != word && (alike || argument_count > 2) && !cli::is_bundled_scene(word)) {
        fail<UsageError>("there is no command or scene {}. Did you mean {}?", word, nearest);
    }
}

/// Names the nearest option for each that the command does not have.
void refuse_extras(const CLI::App& command) {
    for (const std::string& extra : command.remaining()) {
        if (!extra.starts_with('-')) fail<UsageError>("{} was not expected: there is room for one input only", extra);
        std::vector<std::string> names;
        for (const CLI::Option* option : command.get_options()) {
            for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
        }
        if (extra != "--")
            fail<UsageError>("{} has no option {}. Did you mean {}?", command.get_name(), extra,
                             nearest_name(extra, names));
    }
}

int run(const std::vector<std::string>& arguments, Command& command) {
    CLI::App app("See, understand and compare depth-of-field techniques. With no command, it opens the editor.",
                 "doflab");
    app.set_version_flag("--version", "doflab " DOFLAB_VERSION);
    app.require_subcommand(0, 1)->allow_extras();
    app.allow_windows_style_options(false);  // which would take /models/a.glb for one
    Call call;
    declare_commands(app, call, command);
    if (arguments.size() > 1) refuse_misspelt_command(app, arguments[1], arguments.size());
    try {
        app.parse(std::vector(arguments.rbegin(), arguments.rend() - 1));  // CLI11 takes them last first
    } catch (const CLI::Success& help_or_version) {
        std::ostringstream text;
        app.exit(help_or_version, text);
        platform::print(stdout, text.str());
        return 0;
    } catch (const CLI::ParseError& error) {
        fail<UsageError>("{}. See doflab --help", error.what());
    }
    refuse_extras(app);
    for (const CLI::App* chosen : app.get_subcommands()) refuse_extras(*chosen);
    command(call);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
        fail("the results could not be written to standard output");
    return 0;
}

}  // namespace

int main(int argc, char** argv) {
    int status = 1;
    std::string failure;
    Command command = cli::edit;
    try {
        status = run(platform::start_program(argc, argv), command);
    } catch (const UsageError& error) {
        failure = error.what();
        status = 2;
    } catch (const NotOursToReplace& error) {
        failure = fmt::format("{}, or add --overwrite", error.what());
    } catch (const std::bad_alloc&) {
        failure = "the machine ran out of memory; try a smaller frame or scene";
    } catch (const std::exception& error) {
        failure = error.what();
    }
    if (!failure.empty()) platform::print(stderr, fmt::format("doflab: {}\n", failure));
    if (status == 1 && command == cli::edit) platform::show_last_words(failure);
    // Cancelled background work may still be running, so static objects must not be destroyed under it.
    std::fflush(nullptr);
    std::_Exit(status);
}

#include "output/export/export.hpp"

#include "base/names.hpp"
#include "cli/setup.hpp"
#include "output/export/frame.hpp"
#include "output/json.hpp"
#include "output/saving.hpp"
#include "platform/platform.hpp"
#include "scoring/reference.hpp"

namespace doflab::cli {
namespace {

struct ExportCall : ViewCall {
    std::string to;
    std::string output;
    bool example = false;
    bool overwrite = false;

    Options options() {
        return input_options() +
               Options{technique_option(),
                       {"--to", &to, "KIND",
                        "frame: sharp colour, depth and lens; three: a pass for three.js; godot: an addon for Godot 4; "
                        "glsl: "
                        "whole shaders, for any engine",
                        true},
                       {"-o,--output", &output, "DIR", "The folder to write", true},
                       {"--example", &example, "", "With --to three, add a page that shows the pass on a model"},
                       overwrite_option(overwrite)};
    }
};

void export_frame(const ExportCall& call) {
    if (!call.technique.empty()) warn("--to frame writes the sharp frame, so -t is not used");
    const Catalog catalog = load_catalog(call);
    const Document document = document_of(call, catalog);
    OutputFolder folder(to_path(call.output), input_files(document, to_path(call.input)), call.overwrite);
    const std::unique_ptr<Lab> lab = open_lab(document, catalog);
    if (!has_reference(*lab)) warn("there is no reference.png, since the real lens needs a scene's geometry");
    clean_up_if_interrupted();
    run(write_frame(*lab, document.settings, folder));
    for (const std::string& warning : folder.warnings()) warn(warning);
    const std::string settings = to_text(folder.path_of("frame.toml"));
    const CameraSetup& setup = lab->view().setup;
    const Json json{{"output", call.output},           {"settings", settings},
                    {"width", setup.camera.size_px.x}, {"height", setup.camera.size_px.y},
                    {"focus_m", setup.lens.focus_m},   {"blur_at_infinity_px", setup.blur_at_infinity_px()}};
    platform::print(stdout, call.json ? json_text(json) : fmt::format("The frame is described in {}\n", settings));
}

void export_shaders(const ExportCall& call, ExportKind kind) {
    const Catalog catalog = load_catalog(call);
    const Document document = document_of(call, catalog);
    const Pane pane = single_pane(call, document, catalog);
    check_exportable(catalog, pane);
    clean_up_if_interrupted();
    OutputFolder folder(to_path(call.output), input_files(document, to_path(call.input)), call.overwrite);
    const std::unique_ptr<Lab> lab = open_lab(document, catalog);
    std::vector<std::string> notes;
    run(export_technique(*lab, pane, kind, folder, notes));
    for (const std::string& note : notes) warn(note);
    if (call.json)
        platform::print(stdout, json_text({{"output", call.output}, {"technique", pane.technique}, {"notes", notes}}));
}

void run_export(const ExportCall& call) {
    const std::string kind = lower_case(call.to);
    if (call.example && kind != "three") fail<UsageError>("--example goes only with --to three");
    if (kind == "frame") return export_frame(call);
    if (kind == "godot") return export_shaders(call, ExportKind::godot);
    if (kind != "glsl" && kind != "three")
        fail<UsageError>("--to cannot be {:.80}: it is one of frame, glsl, godot, three", call.to);
    export_shaders(call, kind == "glsl" ? ExportKind::glsl
                         : call.example ? ExportKind::three_with_example
                                        : ExportKind::three);
}

}  // namespace

Command export_command() {
    return command_of("export", "A technique or a frame, for use in another program", run_export);
}

}  // namespace doflab::cli

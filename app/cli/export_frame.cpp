#include "cli/setup.hpp"
#include "output/frame_export.hpp"
#include "output/json.hpp"
#include "output/saving.hpp"
#include "platform/platform.hpp"
#include "scoring/reference.hpp"

namespace doflab::cli {

void export_frame(const Call& call) {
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

}  // namespace doflab::cli

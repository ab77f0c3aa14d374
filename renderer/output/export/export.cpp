#include "output/export/export.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "output/export/portable.hpp"
#include "platform/data_folder.hpp"
#include "view/lens_settings.hpp"

namespace doflab {
namespace {

constexpr const char* licence_name = "doflab-LICENSE.txt";

/// three.js gets the blades and the squeeze. The rest of a lens's character needs pictures that doflab makes.
Lens plain_lens(Lens lens) {
    lens.mask = nullptr;
    lens.roundness = lens.cat_eye = 0;
    lens.tilt = glm::dvec2(0);
    return lens;
}

void refuse_what_engines_lack(const Technique& manifest) {
    const auto refuse = [&](std::string_view what) {
        fail("{} cannot be exported: it needs {}, which an exported technique does not get", manifest.id, what);
    };
    for (const Parameter& parameter : manifest.parameters) {
        if (parameter.file != Parameter::File::none) refuse("a file as its parameter " + parameter.name);
    }
    for (const Pass& pass : manifest.passes) {
        for (const Read& read : pass.reads) {
            if (read.buffers[0].find('/') != std::string::npos) refuse(read.buffers[0]);
        }
    }
}

/// As an engine would give it: normals are rebuilt from depth, and all light counts as ambient.
Frame engines_frame(Lab& lab, const Technique& technique, const View& view) {
    const Frame& own = lab.shot().frame();
    Frame frame{.color = own.color, .depth = own.depth, .motion = technique.uses_motion() ? own.motion : no_motion()};
    if (technique.reads("normal")) frame.normal = DepthNormals().rebuilt(frame.depth, view.setup.camera);
    if (technique.works_on == WorksOn::screen) {
        Runner tone_map(lab.catalog().chain(lab.catalog().bundled_id(usual_tone_map)).front());
        frame.color = tone_map.run(frame, view.setup, view.settings, {}).result;
    }
    return frame;
}

}  // namespace

void check_exportable(const Catalog& catalog, const Pane& pane) {
    const Techniques chain = catalog.chain(pane.technique);
    if (chain.size() > 1) fail("{} cannot be exported: it is a chain. Export one technique at a time", pane.technique);
    const Technique& manifest = chain.front()->manifest;
    // What runs is then the last code that was good, and no longer the code that its author sees.
    if (const auto problem = catalog.problems().find(manifest.folder); problem != catalog.problems().end())
        fail("{} cannot be exported while its code has an error.\n{}", manifest.id, problem->second);
    if (!chain.front()->refusal.empty()) throw Error(chain.front()->refusal);
    if (manifest.must_draw()) {
        fail("{} cannot be exported: it draws the scene many times, and an exported technique gets one frame{}",
             manifest.id, manifest.extends.empty() ? "" : ". Try " + manifest.extends);
    }
    refuse_what_engines_lack(manifest);
    if (manifest.passes.empty()) fail("{} cannot be exported: it has no passes", manifest.id);
    if (const auto pass = std::ranges::find_if(manifest.passes, &Pass::is_compute); pass != manifest.passes.end()) {
        fail("{} cannot be exported: its pass \"{}\" is a compute shader, which WebGL2 and GLSL ES 3.00 lack",
             manifest.id, pass->name);
    }
}

Task export_technique(Lab& lab, Pane pane, ExportKind kind, OutputFolder& folder, std::vector<std::string>& notes) {
    check_exportable(lab.catalog(), pane);
    const std::shared_ptr<LoadedTechnique> technique = lab.catalog().chain(pane.technique).front();
    std::vector<std::string> files = kind == ExportKind::glsl ? glsl_files(Portable(technique, {}, {})) : three_files();
    files.emplace_back(licence_name);
    folder.claim(files);
    const auto extras = std::make_shared<FrameExtras>(FrameExtras{.motion = technique->manifest.uses_motion()});
    if (kind == ExportKind::glsl) {
        lab.shot().supply(extras);
        co_yield lab.wait_for_light();
        co_yield lab.settle();
    }
    if (!technique->is_bundled) technique->compile();  // the driver names a slip better than anything here could
    View view = pane_view(kind == ExportKind::glsl ? lab.shot().view() : lab.view(), pane);
    if (Scope(technique->manifest, view.setup, view.settings).draws() > 0)
        notes.emplace_back("At these settings doflab draws the scene several times. The export works from one frame.");
    if (kind == ExportKind::glsl) {
        write_glsl(Portable(technique, view.setup, view.settings), engines_frame(lab, technique->manifest, view),
                   folder, notes);
    } else {
        if (const Lens plain = plain_lens(view.setup.lens); std::exchange(view.setup.lens, plain) != plain)
            notes.emplace_back("The pass for three.js leaves out the lens's mask, roundness, cat's eye and tilt.");
        write_three(Portable(technique, view.setup, view.settings), folder);
    }
    folder.write(licence_name, read_text(data_folder() / "LICENSE"));
    folder.finish(kind == ExportKind::glsl ? "glsl" : "three");
    notes.insert(notes.end(), folder.warnings().begin(), folder.warnings().end());
}

}  // namespace doflab

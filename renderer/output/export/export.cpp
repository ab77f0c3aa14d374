#include "output/export/export.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "output/export/portable.hpp"
#include "platform/data_folder.hpp"
#include "view/lens_settings.hpp"

namespace doflab {
namespace {

using Notes = std::vector<std::string>;

constexpr const char* licence_name = "doflab-LICENSE.txt";

/// An engine gets the blades and the squeeze. The rest of a lens's character needs pictures that doflab makes.
Lens plain_lens(Lens lens) {
    lens.mask = nullptr;
    lens.roundness = lens.cat_eye = 0;
    lens.tilt = glm::dvec2(0);
    return lens;
}

/// With the tone map that it needs between light and screen colour. One that starts from screen colour gets none.
Techniques stack_to_export(const Catalog& catalog, const Pane& pane) {
    Techniques named = catalog.chain(pane.technique);
    return named.front()->manifest.works_on == WorksOn::screen ? named : catalog.chain_to_run(pane.technique);
}

void check_technique(const Catalog& catalog, const LoadedTechnique& technique) {
    const Technique& manifest = technique.manifest;
    // What runs is then the last code that was good, and no longer the code that its author sees.
    if (const auto problem = catalog.problems().find(manifest.folder); problem != catalog.problems().end())
        fail("{} cannot be exported while its code has an error.\n{}", manifest.id, problem->second);
    if (!technique.refusal.empty()) throw Error(technique.refusal);
    if (manifest.must_draw()) {
        fail("{} cannot be exported: it draws the scene many times, and an exported technique gets one frame{}",
             manifest.id, manifest.extends.empty() ? "" : ". Try " + manifest.extends);
    }
    if (manifest.passes.empty()) fail("{} cannot be exported: it has no passes", manifest.id);
    if (const auto pass = std::ranges::find_if(manifest.passes, &Pass::is_compute); pass != manifest.passes.end()) {
        fail("{} cannot be exported: its pass \"{}\" is a compute shader, which WebGL2 and GLSL ES 3.00 lack",
             manifest.id, pass->name);
    }
}

/// `earlier` has the ids and effects of the techniques before it.
void check_reads(const Technique& manifest, const std::set<std::string>& earlier) {
    const auto is_lacking = [&](const std::string& buffer) {
        const std::size_t slash = buffer.find('/');
        return slash != std::string::npos && !earlier.contains(buffer.substr(0, slash));
    };
    for (const Pass& pass : manifest.passes) {
        for (const Read& read : pass.reads) {
            if (std::ranges::all_of(read.buffers, is_lacking))
                fail("{} cannot be exported without the technique that makes {}", manifest.id, read.buffers[0]);
        }
    }
}

/// As an engine would give it: normals are rebuilt from depth, and all light counts as ambient.
Frame engines_frame(Lab& lab, const Techniques& stack, const View& view) {
    const Frame& own = lab.shot().frame();
    Frame frame{.color = own.color, .depth = own.depth, .motion = no_motion()};
    for (const auto& technique : stack) {
        if (technique->manifest.uses_motion()) frame.motion = own.motion;
        if (technique->manifest.reads("normal")) frame.normal = DepthNormals().rebuilt(frame.depth, view.setup.camera);
    }
    if (stack.front()->manifest.works_on == WorksOn::screen) {
        Runner tone_map(lab.catalog().chain(lab.catalog().bundled_id(usual_tone_map)).front());
        frame.color = tone_map.run(frame, view.setup, view.settings, {}).result;
    }
    return frame;
}

PortableStack portable_stack(const Techniques& stack, const View& view, bool may_draw_scene) {
    PortableStack portable;
    // Only the first gets the frame as it was drawn.
    for (const auto& one : stack)
        portable.emplace_back(one, view.setup, view.settings, may_draw_scene && portable.empty());
    return portable;
}

/// Compiles the user's own techniques, since the driver names a slip better than anything here could.
View checked_view(const Techniques& stack, View view, Notes& notes) {
    for (const auto& technique : stack) {
        if (!technique->is_bundled) technique->compile();
        if (Scope(technique->manifest, view.setup, view.settings).draws() > 0)
            notes.emplace_back(
                "At these settings doflab draws the scene several times. The export works from one frame.");
    }
    return view;
}

View engines_view(const Techniques& stack, const View& own, Notes& notes) {
    View view = checked_view(stack, own, notes);
    if (const Lens plain = plain_lens(view.setup.lens); std::exchange(view.setup.lens, plain) != plain)
        notes.emplace_back("The export leaves out the lens's mask, roundness, cat's eye and tilt.");
    return view;
}

/// Claims the files that a kind will write, and the licence's beside them in `place`.
void claim(OutputFolder& folder, std::vector<std::string> files, const std::string& place = "") {
    files.push_back(place + licence_name);
    folder.claim(files);
}

void finish(OutputFolder& folder, const std::string& kind, Notes& notes, const std::string& place = "") {
    folder.write(place + licence_name, read_text(data_folder() / "LICENSE"));
    folder.finish(kind);
    notes.insert(notes.end(), folder.warnings().begin(), folder.warnings().end());
}

void export_three(const Techniques& stack, const View& view, bool with_example, OutputFolder& folder, Notes& notes) {
    claim(folder, three_files(folder, with_example));
    write_three(portable_stack(stack, engines_view(stack, view, notes), true), with_example, folder, notes);
    finish(folder, "three", notes);
    // An example that is already there would pass for this export's, though it may be for another technique.
    std::vector<std::string> left = with_example ? std::vector<std::string>() : three_files(folder, true);
    std::erase_if(left, [&](const std::string& name) {
        return !name.starts_with("example/") || !std::filesystem::exists(folder.path_of(name));
    });
    if (!left.empty()) notes.push_back("This export has no example. Left as they were: " + join(left, ", ") + ".");
}

void export_godot(const Techniques& stack, const View& view, const Pane& pane, OutputFolder& folder, Notes& notes) {
    const std::string place = godot_folder(pane);
    claim(folder, godot_files(place), place);
    write_godot(portable_stack(stack, engines_view(stack, view, notes), false), place, folder);
    if (stack.back()->manifest.works_on != WorksOn::light)
        notes.emplace_back("It gives screen colour, and runs before Godot's tone map. Keep that Linear, with no glow.");
    finish(folder, "godot " + pane.technique, notes, place);
}

/// It comes with a frame to try a port on, which must be drawn first.
Task export_glsl(Lab& lab, Techniques stack, Pane pane, OutputFolder& folder, Notes& notes) {
    claim(folder, glsl_files(portable_stack(stack, lab.view(), false)));
    const auto extras = std::make_shared<FrameExtras>(
        FrameExtras{.motion = std::ranges::any_of(stack, [](const auto& one) { return one->manifest.uses_motion(); })});
    lab.shot().supply(extras);
    co_yield lab.wait_for_light();
    co_yield lab.settle();
    const View view = checked_view(stack, pane_view(lab.shot().view(), pane), notes);
    write_glsl(portable_stack(stack, view, false), engines_frame(lab, stack, view), folder, notes);
    finish(folder, "glsl", notes);
}

}  // namespace

void check_exportable(const Catalog& catalog, const Pane& pane) {
    std::set<std::string> earlier;
    for (const auto& technique : stack_to_export(catalog, pane)) {
        check_technique(catalog, *technique);
        check_reads(technique->manifest, earlier);
        earlier.insert({technique->manifest.id, technique->manifest.effect});
    }
}

std::string godot_folder(const Pane& pane) {
    return "addons/doflab/" + pane.technique + "/";
}

Task export_technique(Lab& lab, Pane pane, ExportKind kind, OutputFolder& folder, std::vector<std::string>& notes) {
    check_exportable(lab.catalog(), pane);
    const Techniques stack = stack_to_export(lab.catalog(), pane);
    if (kind == ExportKind::glsl) {
        co_yield export_glsl(lab, stack, pane, folder, notes);
    } else if (kind == ExportKind::godot) {
        export_godot(stack, pane_view(lab.view(), pane), pane, folder, notes);
    } else {
        export_three(stack, pane_view(lab.view(), pane), kind == ExportKind::three_with_example, folder, notes);
    }
}

}  // namespace doflab

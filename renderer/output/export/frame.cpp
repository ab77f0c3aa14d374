#include "output/export/frame.hpp"

#include "image/write.hpp"
#include "output/saving.hpp"
#include "scoring/reference.hpp"

namespace doflab {
namespace {

/// What techniques and the display know of the view, and the parameters that were set.
Settings camera_lens_and_display(const View& view, const Settings& given) {
    Settings kept;
    for (const auto& [key, value] : view.settings) {
        const std::string_view group = group_of(key);
        const bool of_the_view = group == "camera" || group == "lens" || group == "display" || group == "frame" ||
                                 key == key::scene::bottom || key == key::scene::top;
        if (of_the_view || (given.contains(key) && group != "keys" && core_schema().find(key) == nullptr))
            kept[key] = value;
    }
    for (const std::string& key :
         names_of(key::camera::view, key::camera::index, key::lens::focus_point, key::display::overlay))
        kept.erase(key);
    return kept;
}

std::string preface(const CameraSetup& setup) {
    return fmt::format(
        "# color.exr is linear light with sRGB's primaries, before exposure and tone map.\n"
        "# depth.exr is z, in metres along the view axis. The sky is at camera.far.\n"
        "# The radius of a pixel's blur is {:.6g} * (z - {:.6g}) / z pixels: negative in front of the focus{}.\n"
        "# To score your own blur of it: doflab compare frame.toml -t yours.exr -o report\n",
        setup.blur_at_infinity_px(), setup.lens.focus_m,
        setup.lens.tilt == glm::dvec2(0) ? "" : ", and before the tilt");
}

}  // namespace

Task write_frame(Lab& lab, Settings settings, OutputFolder& folder) {
    folder.claim({"color.exr", "depth.exr", "frame.toml"});
    if (has_reference(lab)) folder.claim({"reference.png"});
    co_yield lab.settle();
    Document frame;
    frame.settings = camera_lens_and_display(lab.view(), settings);
    const auto file = [&](const char* name) {
        return absolute_setting(key::input::color, to_text(folder.path_of(name)), {});
    };
    folder.write("color.exr", encode_exr(lab.shot().frame().color.texture->read(3)));
    folder.write("depth.exr", encode_exr(lab.shot().frame().depth.texture->read(1)));
    frame.settings.set(key::input::color, file("color.exr"));
    frame.settings.set(key::input::depth, file("depth.exr"));
    // Nothing is left to be guessed.
    frame.settings.set(key::input::depth_unit, "m");
    frame.settings.set(key::input::depth_edges, "keep");
    if (has_reference(lab)) {
        ReferencePicture reference;
        reference.pane = scored_against(lab.catalog(), settings, {"none"});
        co_yield render_reference(lab, reference);
        save_picture(folder, "reference.png", reference.picture,
                     single_pane_document(with_view_pinned(settings, lab.view()), reference.pane));
        frame.settings.set(key::reference::picture, file("reference.png"));
    }
    folder.write("frame.toml", preface(lab.view().setup) + document_text(frame, folder.path()));
    folder.finish("frame");
}

}  // namespace doflab

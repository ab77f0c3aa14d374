#include "editor/model/pictures.hpp"

#include "base/limits.hpp"
#include "base/names.hpp"
#include "image/color_maps.hpp"
#include "image/depth_channels.hpp"
#include "image/read.hpp"
#include "input/own_picture.hpp"
#include "pipeline/panes.hpp"
#include "scoring/reference.hpp"

namespace doflab::editor {
namespace {

/// Reads the picture, so that one which cannot be read changes nothing. Returns its setting.
std::string take_picture(Editor& editor, const Path& file) {
    std::string absolute = picture_file(picture_pane(to_text(file)));
    const std::shared_ptr<const OwnPicture> picture = own_picture(absolute);
    const glm::dvec2 size(picture->color.width, picture->color.height);
    if (!has_own_size(editor.settings()) && std::max(size.x, size.y) <= limits::frame_side_px) {
        editor.settings().set(key::frame::width, size.x);
        editor.settings().set(key::frame::height, size.y);
    }
    if (!picture->warnings.empty()) editor.notify(join(picture->warnings, "\n"));
    editor.settings().set(key::view::scores, true);
    return absolute;
}

}  // namespace

void show_picture(Editor& editor, std::size_t pane, const Path& file) {
    const std::string absolute = take_picture(editor, file);
    Pane& shown = editor.session.document.panes.at(pane);
    if (!editor.has_depth() && is_reference_picture(editor.settings(), shown))
        editor.settings().set(key::reference::picture, absolute);
    shown = picture_pane(absolute);
}

void score_against_picture(Editor& editor, const Path& file) {
    const std::string absolute = take_picture(editor, file);
    editor.settings().set(key::reference::picture, absolute);
}

void compare_pictures(Editor& editor, const std::vector<Path>& files) {
    if (files.size() > max_panes) fail("there are {} panes, too few for {} pictures", max_panes, files.size());
    Document document;
    for (const Path& file : files) own_picture(picture_file(document.panes.emplace_back(picture_pane(to_text(file)))));
    const std::string reference = picture_file(document.panes.back());
    document.panes.resize(max_panes, {"none"});
    document.settings = without_scene(reference).with({{key::reference::picture, reference},
                                                       {key::view::scores, true},
                                                       {key::view::layout, files.size() > 2 ? "grid" : "wipe"}});
    if (files.size() == 3) document.settings.set(key::view::grid_panes, 3);
    editor.open(document);
}

bool suits_a_pane(const Editor& editor, const Path& file) {
    if (!editor.can_show() || !is_picture(file) || has_depth_layer(file) ||
        (extension_of(file) == ".png" && read_png_settings(file)))
        return false;
    const std::shared_ptr<const OwnPicture> picture = own_picture(picture_file(picture_pane(to_text(file))));
    const glm::dvec2 frame = editor.shown().view().setup.camera.size_px;
    return std::abs(std::log(frame.x * picture->color.height / frame.y / picture->color.width)) < 0.02;
}

bool looks_like_depth(const Path& file) {
    const std::string name = lower_case(to_text(file.filename()));
    // Screenshots are often named for their depth of field.
    if (const std::size_t word = name.find("depth");
        word != std::string::npos && name.find("field", word) == std::string::npos)
        return true;
    const ImageFile read = read_displayed_file(file);
    return !is_colored(read.values) || !find_color_map(read.values).empty() ||
           (!read.is_integer() && name.find("disp") != std::string::npos);
}

}  // namespace doflab::editor

#include "course/exercise_views.hpp"

#include <array>
#include <random>

#include "image/read.hpp"
#include "platform/data_folder.hpp"
#include "settings/toml_table.hpp"

namespace doflab {
namespace {

Path scene_file(const char* name) {
    return data_folder() / "assets/exercise_scene" / name;
}

PaintedView read_scene() {
    const TomlNode root = read_toml(scene_file("view.toml"));
    PaintedView view{read_color(scene_file("color.exr")), read_depth(scene_file("depth.exr")).values};
    Lens& lens = view.setup.lens = {.focal_length_m = root.at("focal_length").as_number() / 1000,
                                    .fstop = root.at("fstop").as_number(),
                                    .focus_m = root.at("focus").as_number()};
    view.setup.camera = {.position = std::get<glm::dvec3>(root.at("position").as_value()),
                         .target = std::get<glm::dvec3>(root.at("target").as_value()),
                         .tan_half_fov = static_cast<float>(0.5 * lens.sensor_height_m / lens.focal_length_m),
                         .size_px = {view.color.width, view.color.height}};
    return view;
}

/// Random colours, some brighter than white, over slanted tiles from 0.5 to 30 m. The camera is neither level nor at
/// the origin, so that no term of a formula can be left out unnoticed.
PaintedView noise(glm::ivec2 size, glm::vec3 eye) {
    std::mt19937 random(size.x);  // its numbers are the same in every library, unlike a distribution's
    PaintedView view{Image(size.x, size.y, 3),
                     Image(size.x, size.y, 1),
                     {.camera = {.position = eye,
                                 .target = eye + glm::vec3(0.3F, -0.15F, -1),
                                 .tan_half_fov = 0.5F,
                                 .size_px = size,
                                 .roll_rad = 0.2F},
                      .lens = {.focal_length_m = 0.024, .fstop = 0.1, .focus_m = 2.7}}};
    for (float& value : view.color.values) value = static_cast<float>(random() % 384) / 256;
    constexpr std::array tiles_m{0.5F, 9.0F, 1.7F, 3.0F, 20.0F, 1.0F, 5.0F};
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x)
            *view.depth.at(x, y) =
                tiles_m.at((x / 9 + 3 * (y / 7)) % tiles_m.size()) * (1 + static_cast<float>(x % 9 + y % 7) / 28);
    }
    return view;
}

}  // namespace

std::vector<std::string> exercise_view_names() {
    std::vector<std::string> names{"scene", "noise", "tall_noise"};
    for (const FaultView& view : fault_views()) names.emplace_back(view.name);
    return names;
}

PaintedView exercise_view(const std::string& name, double blur_px) {
    if (name == "scene") return read_scene();
    if (name == "noise") return noise({80, 44}, {1, 1.5F, 2});
    if (name == "tall_noise") return noise({36, 60}, {-4, -0.7F, 0.5F});
    return paint(fault_view(name), {96, 48}, blur_px);
}

const Image& real_lens_picture() {
    static const Image picture = read_color(scene_file("real_lens.exr"));
    return picture;
}

}  // namespace doflab

#include "course/exercise_scene.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "base/zip.hpp"
#include "image/read.hpp"
#include "pipeline/panes.hpp"
#include "pipeline/pipeline.hpp"
#include "platform/data_folder.hpp"
#include "stored/open.hpp"
#include "view/offered_views.hpp"

namespace doflab {
namespace {

/// Its width, height and channels, and then its values, all as floats.
std::string bytes_of(const Image& image) {
    std::vector<float> values{static_cast<float>(image.width), static_cast<float>(image.height),
                              static_cast<float>(image.channels)};
    values.insert(values.end(), image.values.begin(), image.values.end());
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(float)};
}

Image image_of(const std::string& bytes, const std::string& file) {
    std::vector<float> values(std::max<std::size_t>(bytes.size() / sizeof(float), 3));
    std::memcpy(values.data(), bytes.data(), bytes.size() / sizeof(float) * sizeof(float));
    Image image(whole_number(values[0], 1, 1024), whole_number(values[1], 1, 1024), whole_number(values[2], 1, 4));
    if (image.values.size() + 3 != values.size()) fail("{}: it is damaged", file);
    image.values.assign(values.begin() + 3, values.end());
    return image;
}

ExerciseView usual_scene() {
    const Path folder = data_folder() / "assets/exercise_scene";
    const TomlNode root = read_toml(folder / "view.toml");
    PaintedView view{read_color(folder / "color.exr"), read_depth(folder / "depth.exr").values};
    Lens& lens = view.setup.lens = {.focal_length_m = root.at("focal_length").as_number() / 1000,
                                    .fstop = root.at("fstop").as_number(),
                                    .focus_m = root.at("focus").as_number()};
    view.setup.camera = {.position = std::get<glm::dvec3>(root.at("position").as_value()),
                         .target = std::get<glm::dvec3>(root.at("target").as_value()),
                         .tan_half_fov = static_cast<float>(0.5 * lens.sensor_height_m / lens.focal_length_m),
                         .size_px = {view.color.width, view.color.height}};
    return {view, read_color(folder / "real_lens.exr")};
}

constexpr int setup_numbers = 14;

/// All that an answer is told of the camera and the lens, as one row.
Image numbers_of(const CameraSetup& setup) {
    const Camera& camera = setup.camera;
    const Lens& lens = setup.lens;
    const std::array<double, setup_numbers> numbers{
        camera.position.x,   camera.position.y,    camera.position.z, camera.target.x, camera.target.y,
        camera.target.z,     camera.tan_half_fov,  camera.roll_rad,   camera.near_m,   camera.far_m,
        lens.focal_length_m, lens.sensor_height_m, lens.fstop,        lens.focus_m};
    Image row(setup_numbers, 1, 1);
    std::ranges::transform(numbers, row.values.begin(), [](double number) { return static_cast<float>(number); });
    return row;
}

CameraSetup setup_of(const Image& row, const Image& color) {
    const std::vector<float>& n = row.values;
    CameraSetup setup;
    setup.camera.position = {n[0], n[1], n[2]};
    setup.camera.target = {n[3], n[4], n[5]};
    setup.camera.tan_half_fov = n[6];
    setup.camera.roll_rad = n[7];
    setup.camera.near_m = n[8];
    setup.camera.far_m = n[9];
    setup.camera.size_px = {color.width, color.height};
    setup.lens.focal_length_m = n[10];
    setup.lens.sensor_height_m = n[11];
    setup.lens.fstop = n[12];
    setup.lens.focus_m = n[13];
    return setup;
}

ExerciseView drawn_scene(const Exercise& exercise) {
    const Catalog catalog;
    Settings settings = completed({open_document(exercise.scene, catalog.schema()).settings}, catalog).settings;
    settings = settings.with({{key::frame::width, 320.0}, {key::frame::height, 180.0}});
    // Tracing would hold up each start of the editor and of the marker.
    settings.try_emplace(key::scene::light, "direct");
    Progress unwatched;
    std::shared_ptr<const Input> input = load_input(settings, catalog.schema(), unwatched);
    if (uses_offered_view(*input, settings)) input = with_offered_views(input, settings, unwatched);
    Lab lab(catalog, input, settings);
    Pipeline pipeline;
    const auto picture_through = [&](const Pane& pane) {
        pipeline.finish(lab, pane).finish();
        Image picture = pipeline.result().result.texture->read(3);
        for (float& value : picture.values)
            value *= std::exp2(static_cast<float>(lab.view().settings.get(key::display::exposure)));
        return picture;
    };
    ExerciseView scene{{picture_through({"none"})}};
    scene.painted.depth = pipeline.frame().depth.texture->read(1);
    scene.painted.setup = setup_of(numbers_of(pipeline.setup()), scene.painted.color);
    const bool needs_lens = std::ranges::count(exercise.checks, ExerciseCheck::Kind::psnr, &ExerciseCheck::kind) > 0;
    scene.real_lens = needs_lens ? picture_through({"reference"}) : Image(1, 1, 3);
    return scene;
}

}  // namespace

ExerciseView scene_of(const Exercise& exercise) {
    if (exercise.scene.empty()) return usual_scene();
    const Path file = exercise.folder / scene_zip_name;
    if (!std::filesystem::exists(file)) return drawn_scene(exercise);
    std::map<std::string, Image> parts = pictures_in_zip(file);
    const Image& color = parts["color"];
    if (parts["setup"].values.size() != setup_numbers || color.channels != 3 || color.empty() ||
        3 * parts["depth"].values.size() != color.values.size() || parts["depth"].width != color.width)
        fail("{}: it is damaged", to_text(file));
    return {{color, parts["depth"], setup_of(parts["setup"], color)}, parts["real_lens"]};
}

std::string scene_zip(const ExerciseView& scene) {
    const Image setup = numbers_of(scene.painted.setup);
    return zip_of_pictures({{"color", &scene.painted.color},
                            {"depth", &scene.painted.depth},
                            {"real_lens", &scene.real_lens},
                            {"setup", &setup}});
}

std::string zip_of_pictures(const std::map<std::string, const Image*>& pictures) {
    std::vector<ZippedFile> files;
    files.reserve(pictures.size());
    for (const auto& [name, image] : pictures) files.push_back({name, bytes_of(*image)});
    return encode_zip(files);
}

std::map<std::string, Image> pictures_in_zip(const Path& file) {
    const std::string bytes = read_file(file);
    ZipReader zip(bytes, to_text(file));
    std::map<std::string, Image> pictures;
    for (const ZipEntry& entry : zip.entries())
        pictures[entry.name] = image_of(zip.read(entry, 1U << 25U), to_text(file));
    return pictures;
}

}  // namespace doflab

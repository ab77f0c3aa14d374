#include "lab/input.hpp"

#include <algorithm>
#include <cmath>

#include "base/names.hpp"
#include "image/read.hpp"
#include "image/resample.hpp"
#include "platform/data_folder.hpp"
#include "raster/scene_renderer.hpp"
#include "scene/load.hpp"

namespace doflab {
namespace {

namespace fs = std::filesystem;

constexpr float infinity = std::numeric_limits<float>::infinity();

Path scenes_folder() {
    return data_folder() / "assets/scenes";
}

std::string text_of(const Settings& settings, const std::string& key) {
    return settings.get_or<std::string>(key, "");
}

/// Triangles' corners and middles, evenly by index, so that detailed parts count for most.
std::vector<glm::vec3> sample_points(const Scene& scene) {
    const std::uint64_t stride = scene.triangles / 4000 + 1;
    std::vector<glm::vec3> points;
    std::uint64_t triangle = 0;
    for (const Instance& instance : scene.instances) {
        const Mesh& mesh = scene.meshes[instance.mesh];
        for (; triangle < mesh.indices.size() / 3; triangle += stride) {
            const auto corner = [&](std::uint64_t i) { return mesh.positions[mesh.indices[3 * triangle + i]]; };
            points.emplace_back(instance.scene_from_mesh * glm::vec4(corner(points.size() % 3), 1));
            points.emplace_back(instance.scene_from_mesh * glm::vec4((corner(0) + corner(1) + corner(2)) / 3.0F, 1));
        }
        triangle -= mesh.indices.size() / 3;
    }
    return points;
}

glm::vec3 mean_normal(const Scene& scene) {
    std::vector<glm::dvec4> sums;  // of each mesh: normals scaled by area, and area
    for (const Mesh& mesh : scene.meshes) {
        glm::dvec4& sum = sums.emplace_back(0);
        for (std::size_t i = 0; i + 2 < mesh.indices.size(); i += 3) {
            const glm::vec3 corner = mesh.positions[mesh.indices[i]];
            const glm::dvec3 normal =
                glm::cross(mesh.positions[mesh.indices[i + 1]] - corner, mesh.positions[mesh.indices[i + 2]] - corner);
            sum += glm::dvec4(normal, glm::length(normal));
        }
    }
    glm::dvec4 total(0);
    for (const Instance& instance : scene.instances) {
        const glm::dmat3 transform(instance.scene_from_mesh);
        const double scale = std::cbrt(std::abs(glm::determinant(transform)));
        total += glm::dvec4(transform * glm::dvec3(sums[instance.mesh]), scale * sums[instance.mesh].w) * scale;
    }
    return total.w > 0 ? glm::dvec3(total) / total.w : glm::dvec3(0);
}

void read_scene(Input& input, const Schema& schema, Progress& progress) {
    std::string file = text_of(input.source, "input.scene");
    input.name = to_text(to_path(file).filename());
    if (is_scene_name(file)) {
        const std::vector<std::string> names = bundled_scenes();
        input.name = lower_case(file);
        if (std::ranges::count(names, input.name) == 0) {
            fail("{}: there is no such file or bundled scene. Did you mean {}?", file, nearest_name(file, names));
        }
        const Path folder = scenes_folder() / to_path(input.name);
        input.composed = read_document(read_toml(folder / "scene.toml"), schema, folder).settings;
        file = text_of(input.composed.take_group("input"), "input.scene");
    }
    input.scene = std::make_shared<Scene>(load_scene(to_path(file), progress));
    input.scene_points = sample_points(*input.scene);
    input.scene_facing = mean_normal(*input.scene);
    input.warnings = input.scene->warnings;
    const auto is_lamp = [](const Light& light) { return light.kind != Light::Kind::directional; };
    if (const auto lamps = std::ranges::count_if(input.scene->lights, is_lamp); std::cmp_greater(lamps, max_lamps)) {
        input.warnings.push_back(
            fmt::format("{} has {} lights; only the strongest {} shine", input.name, lamps, max_lamps));
    }
}

Image depth_in_metres(DepthFile file, const Settings& source, const std::string& name) {
    if (file.normalized) {
        const double near = source.get_or("input.depth_near", -1.0);
        const double far = source.get_or("input.depth_far", -1.0);
        const bool inverse = text_of(source, "input.depth_encoding") == "inverse";
        if (near < 0 || far < 0) {
            fail(
                "{}: 8- and 16-bit depth needs its range in metres. Give --depth-range NEAR,FAR (input.depth_near and "
                "input.depth_far), and --depth-encoding inverse if white is nearest",
                name);
        }
        if (near >= far || (inverse && near == 0)) {
            fail<UsageError>("input.depth_near must be less than input.depth_far, and above 0 for inverse depth");
        }
        for (float& value : file.values.values) {
            const double z =
                inverse ? 1 / std::lerp(1 / far, 1 / near, double{value}) : std::lerp(near, far, double{value});
            value = static_cast<float>(std::max(z, 1e-4));
        }
    }
    // Renderers mark the sky with 0, NaN, infinity or a huge number.
    for (float& z : file.values.values) z = z > 0 && z < 1e9F ? z : infinity;
    return std::move(file.values);
}

void read_picture(Input& input, Progress& progress) {
    const Path color = to_path(text_of(input.source, "input.color"));
    Path depth = to_path(text_of(input.source, "input.depth"));
    input.name = to_text(color.filename());
    auto picture = std::make_shared<Picture>();
    picture->color = read_color(color);
    progress.report(0.5F);
    if (depth.empty() && !has_depth_layer(color))
        fail("{}: has no depth layer; give its depth picture with --depth", to_text(color));
    if (depth.empty()) depth = color;
    picture->depth = depth_in_metres(read_depth(depth), input.source, to_text(depth));

    const glm::ivec2 size(picture->color.width, picture->color.height);
    if (const glm::ivec2 other(picture->depth.width, picture->depth.height); other != size) {
        const std::string sizes = fmt::format("{} is {}x{} and {} is {}x{}", to_text(color), size.x, size.y,
                                              to_text(depth), other.x, other.y);
        if (std::abs(std::log(1.0 * size.x * other.y / size.y / other.x)) > 0.03)
            fail("{}: they must have the same proportions", sizes);
        input.warnings.push_back(sizes + ", so the depth was scaled to fit");
        picture->depth = resampled(picture->depth, size.x, size.y, Shrink::nearest);
    }
    std::vector<float> seen = picture->depth.values;
    std::erase(seen, infinity);
    if (seen.empty()) fail("{}: holds no depth: each value must be z in metres, above 0", to_text(depth));
    const auto middle = seen.begin() + std::ssize(seen) / 2;
    std::ranges::nth_element(seen, middle);
    picture->median_m = *middle;
    picture->nearest_m = std::ranges::min(seen);
    picture->farthest_m = std::ranges::max(seen);
    input.picture = std::move(picture);
}

}  // namespace

Settings source_settings(const Settings& settings) {
    Settings source = Settings(settings).take_group("input");
    if (const std::string file = text_of(settings, "scene.environment"); !file.empty())
        source["scene.environment"] = file;
    return source;
}

std::shared_ptr<const Input> load_input(const Settings& settings, const Schema& schema, Progress& progress,
                                        const std::shared_ptr<const Input>& previous) {
    const Settings source = source_settings(settings);
    auto input = std::make_shared<Input>();
    if (previous && Settings(previous->source).take_group("input") == Settings(source).take_group("input")) {
        *input = *previous;
        input->source = source;
    } else {
        input->source = source;
        if (!text_of(source, "input.color").empty()) {
            read_picture(*input, progress);
        } else if (!text_of(source, "input.depth").empty()) {
            fail<UsageError>("a depth picture needs its colour picture: give --color too");
        } else {
            read_scene(*input, schema, progress);
        }
    }
    const std::string environment = text_of(source, "scene.environment");
    if (previous && text_of(previous->source, "scene.environment") == environment) {
        input->panorama = previous->panorama;
    } else {
        input->panorama = environment.empty() ? nullptr : std::make_shared<Image>(read_color(to_path(environment)));
    }
    return input;
}

std::vector<std::string> bundled_scenes() {
    std::vector<std::string> names;
    for (const Path& folder : list_folder(scenes_folder())) {
        if (fs::exists(folder / "scene.toml")) names.push_back(to_text(folder.filename()));
    }
    return names;
}

Document default_document(const Schema& schema) {
    return read_document(read_toml(data_folder() / "assets/default.toml"), schema, {});
}

Document open_document(const std::string& input, const Schema& schema) {
    const Path path = to_path(input);
    const std::string extension = extension_of(path);
    const std::string absolute = absolute_setting("input.scene", input, {});
    Document document;
    if (extension == ".toml") {
        document = read_document(read_toml(path), schema, path.parent_path());
    } else if (extension == ".png") {
        const std::optional<std::string> text = read_png_settings(path);
        if (!text)
            fail(
                "{}: was not saved by doflab, so it holds no settings. To blur a picture, give it with its depth: "
                "--color and --depth",
                input);
        document = read_document(parse_toml(*text, path), schema, path.parent_path());
    } else {
        document.settings[extension == ".exr" ? "input.color" : "input.scene"] = absolute;
    }
    if (!document.settings.contains("input.scene") && !document.settings.contains("input.color")) {
        document.settings = default_document(schema).settings.with(document.settings);
    }
    return document;
}

}  // namespace doflab

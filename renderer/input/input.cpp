#include "input/input.hpp"

#include <algorithm>
#include <cmath>

#include "base/names.hpp"
#include "image/read.hpp"
#include "input/fault_views.hpp"
#include "platform/data_folder.hpp"
#include "scene/load.hpp"

namespace doflab {
namespace {

namespace fs = std::filesystem;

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
    std::string file = text_of(input.source, key::input::scene);
    input.name = to_text(to_path(file).filename());
    if (file == fault_scene_name) {
        input.composed = fault_view_settings("bright_card");
        input.composed.take_group("input");
    } else if (is_bundled_name(file)) {
        const std::vector<std::string> names = bundled_scenes();
        input.name = lower_case(file);
        if (std::ranges::count(names, input.name) == 0) {
            fail("{}: there is no such file or bundled scene. Did you mean {}?", file, nearest_name(file, names));
        }
        const Path folder = scenes_folder() / to_path(input.name);
        input.composed = read_document(read_toml(folder / "scene.toml"), schema, folder).settings;
        file = text_of(input.composed.take_group("input"), key::input::scene);
    }
    ScenePose pose{text_of(input.source, key::scene::animation)};
    if (input.source.contains(key::scene::time)) pose.time_s = input.source.get(key::scene::time);
    input.scene =
        std::make_shared<Scene>(file == fault_scene_name ? fault_scene() : load_scene(to_path(file), progress, pose));
    input.scene_points = sample_points(*input.scene);
    input.scene_facing = mean_normal(*input.scene);
    input.body = body_bounds(*input.scene);
    input.warnings = input.scene->warnings;
}

/// Those that decide the model or the picture.
Settings subject_settings(const Settings& settings) {
    Settings subject = Settings(settings).take_group("input");
    for (const std::string& key : names_of(key::scene::animation, key::scene::time)) {
        if (settings.contains(key) && !settings.contains(key::input::color)) subject[key] = settings.at(key);
    }
    return subject;
}

}  // namespace

Settings source_settings(const Settings& settings) {
    Settings source = subject_settings(settings);
    if (const std::string file = text_of(settings, key::scene::environment); !file.empty())
        source.set(key::scene::environment, file);
    return source;
}

std::shared_ptr<const Input> load_input(const Settings& settings, const Schema& schema, Progress& progress,
                                        const std::shared_ptr<const Input>& previous) {
    const Settings source = source_settings(settings);
    auto input = std::make_shared<Input>();
    if (previous && subject_settings(previous->source) == subject_settings(source)) {
        *input = *previous;
        input->source = source;
    } else {
        input->source = source;
        if (!text_of(source, key::input::color).empty()) {
            input->name = to_text(to_path(source.get(key::input::color)).filename());
            input->picture = std::make_shared<Picture>(read_picture(source, progress, input->warnings));
        } else if (!text_of(source, key::input::depth).empty()) {
            fail<UsageError>("a depth picture needs its colour picture: give --color too");
        } else {
            read_scene(*input, schema, progress);
        }
    }
    const std::string environment = text_of(source, key::scene::environment);
    if (previous && text_of(previous->source, key::scene::environment) == environment) {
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

}  // namespace doflab

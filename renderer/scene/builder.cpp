#include "scene/builder.hpp"

#include <algorithm>
#include <array>

#include "base/limits.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "image/ktx2.hpp"
#include "image/read.hpp"
#include "scene/animation.hpp"
#include "scene/mesh_repair.hpp"
#include "scene/origin.hpp"

namespace doflab {
namespace {

constexpr std::size_t most_warnings = 100;

/// NaN gives the lower end.
float within(float value, float least, float most) {
    return value > least ? std::min(value, most) : least;
}

Bounds rough_bounds(const Mesh& mesh, const Rig::Pose& pose) {
    const BindPose& bind = mesh.bind;
    if (bind.texels.empty()) return mesh.bounds.transformed(pose.scene_from_mesh[0]);
    Bounds bounds;
    const std::size_t count = bind.texels.size() / bind.texels_each();
    for (std::size_t vertex = 0; vertex < count; vertex += 1 + count / 300)
        bounds.include(pose.position_of(bind, vertex));
    return bounds;
}

}  // namespace

std::string printable(std::string_view text, std::size_t most_bytes) {
    std::string line = valid_utf8(trimmed(text).substr(0, most_bytes * 16));
    std::ranges::replace_if(
        line, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, ' ');
    if (line.size() <= most_bytes) return line;
    return line.substr(0, start_of_character(line, most_bytes)) + "…";
}

std::string advice_for_missing(std::string_view name) {
    if (is_utf8(name) && name.find(lost_character) == std::string_view::npos) return "put it beside the model";
    return fmt::format("the file that names it {}", save_as_utf8);
}

void check_triangle_limit(std::uint64_t triangles) {
    if (triangles > limits::triangles) {
        fail("draws more than the limit of {} million triangles ({}); simplify it or export a part",
             limits::triangles / 1'000'000, limits::triangles);
    }
}

void SceneBuilder::report(float fraction_done) {
    progress_.report(std::clamp(fraction_done, progress_.fraction(), 1.0F));
}

void SceneBuilder::warn(std::string_view warning) {
    std::vector<std::string>& warnings = scene_.warnings;
    if (warnings.size() > most_warnings) return;
    std::string line = printable(warning, 1000);
    if (std::ranges::find(warnings, line) != warnings.end()) return;
    warnings.push_back(warnings.size() < most_warnings ? std::move(line) : "further warnings are left out");
}

int SceneBuilder::add_image(Image8 image) {
    scene_.images.push_back(std::move(image));
    return static_cast<int>(scene_.images.size()) - 1;
}

int SceneBuilder::decode_image(std::string_view bytes, std::string_view name) {
    report(0);
    try {
        return add_image((is_ktx2(bytes) ? decode_ktx2 : decode_image8)(bytes, "texture " + printable(name)));
    } catch (const ImageTooLarge&) {
        throw;
    } catch (const Error& error) {
        warn(error.what());
        return -1;
    }
}

int SceneBuilder::load_image(std::string_view written, const Path& folder) {
    report(0);
    std::optional<Path> file = files_.find(written, folder);
    if (!file) {
        file = files_.find_converted_image(written, folder);
        warn(fmt::format("texture {} was not found; {}", printable(written),
                         file ? "using " + to_text(file->filename()) : advice_for_missing(written)));
        if (!file) return -1;
    }
    const auto [known, is_new] = image_of_file_.try_emplace(file->lexically_normal(), -1);
    if (!is_new) return known->second;
    std::string bytes;
    try {
        bytes = read_file(*file);
    } catch (const Error& error) {
        warn(fmt::format("texture {}", error.what()));
        return -1;
    }
    return known->second = decode_image(bytes, to_text(file->filename()));
}

int SceneBuilder::add_material(Material material) {
    constexpr float largest = 1e9F;
    for (int c = 0; c < 4; ++c) material.base_color[c] = within(material.base_color[c], 0, 1);
    for (int c = 0; c < 3; ++c) material.sheen_color[c] = within(material.sheen_color[c], 0, 1);
    for (glm::vec3* color : {&material.emission, &material.specular_color, &material.absorption}) {
        for (int c = 0; c < 3; ++c) (*color)[c] = within((*color)[c], 0, largest);
    }
    for (float* share :
         {&material.metallic, &material.roughness, &material.occlusion_strength, &material.transmission,
          &material.specular, &material.sheen_roughness, &material.clearcoat, &material.clearcoat_roughness}) {
        *share = within(*share, 0, 1);
    }
    if (material.refractive_index != 0) material.refractive_index = within(material.refractive_index, 1, largest);
    material.thickness = within(material.thickness, 0, largest);
    material.alpha_cutoff = within(material.alpha_cutoff, 0, 2);
    for (float* scale : {&material.normal_scale, &material.clearcoat_normal_scale}) *scale = within(*scale, -100, 100);
    std::size_t used = 0;
    for (TextureUse* map : material.maps()) {
        if (!is_finite(glm::mat4(map->image_from_uv))) map->image_from_uv = glm::mat3(1);
        if (map->image < 0 || ++used <= Material::most_maps) continue;
        warn(fmt::format("a material has more than {} textures; the least visible are left out", Material::most_maps));
        *map = {};
    }
    scene_.materials.push_back(material);
    return static_cast<int>(scene_.materials.size()) - 1;
}

int SceneBuilder::add_mesh(Mesh mesh, float crease_angle_rad) {
    report(0);
    if (repair_values(mesh) > 0) warn("triangles with a corner that is not a finite number were left out");
    if (mesh.indices.empty()) return -1;
    complete_normals(mesh, crease_angle_rad, [this] { report(0); });
    for (const glm::vec3& position : mesh.positions) mesh.bounds.include(position);
    scene_.meshes.push_back(std::move(mesh));
    return static_cast<int>(scene_.meshes.size()) - 1;
}

void SceneBuilder::add_instance(int mesh, const glm::dmat4& file_from_mesh, Rig::Mover mover) {
    if (mesh < 0) return;
    const glm::mat4 scene_from_mesh(file_from_mesh);
    const Mesh& drawn = scene_.meshes.at(mesh);
    const Bounds box = drawn.bounds.transformed(scene_from_mesh);
    if (!is_finite(scene_from_mesh) || !is_usable_position(box.min) || !is_usable_position(box.max)) {
        warn("a part whose transform is not finite, or puts it too far away to draw, was left out");
        return;
    }
    mover.mesh = mesh;
    const bool moves = !mover.joints.empty();
    if (moves) scene_.rig.movers.push_back(std::move(mover));
    // A skin whose joints have no size comes here as a mesh that has none.
    if (area_scale(file_from_mesh) == 0 || drawn.bounds.min == drawn.bounds.max) {
        has_shrunk_parts_ = true;
        return;
    }
    Material& material = scene_.materials.at(drawn.material);
    const float path = material.thickness * std::cbrt(std::abs(glm::determinant(glm::mat3(scene_from_mesh))));
    material.usual_attenuation = glm::exp(-material.absorption * path);
    scene_.triangles += drawn.indices.size() / 3;
    check_triangle_limit(scene_.triangles);
    if (moves) scene_.rig.movers.back().instance = static_cast<int>(scene_.instances.size());
    scene_.instances.push_back({mesh, scene_from_mesh});
    instance_places_.emplace_back(file_from_mesh * glm::dvec4(vertex_offset_, 1));
}

void SceneBuilder::add_light(const Light& light, glm::dvec3 place) {
    const glm::vec3 sizes(light.range, light.inner_cone_rad, light.outer_cone_rad);
    if (std::ranges::all_of(std::array{glm::vec3(place), light.direction, light.intensity, sizes},
                            is_usable_position)) {
        scene_.lights.push_back(light);
        light_places_.push_back(place);
    } else {
        warn("a light without a usable place or strength was left out");
    }
}

void SceneBuilder::add_camera(SceneCamera camera, glm::dvec3 place) {
    const float half_height = camera.orthographic_half_height.value_or(1);
    if (std::ranges::all_of(std::array{glm::vec3(place), camera.forward, camera.up}, is_usable_position) &&
        camera.vertical_fov_rad > 0 && camera.vertical_fov_rad < 3.14F && half_height > 0 &&
        std::isfinite(half_height)) {
        scene_.cameras.push_back(std::move(camera));
        camera_places_.push_back(place);
    } else {
        warn(fmt::format("camera {} has no usable place or field of view and was left out", camera.name));
    }
}

void SceneBuilder::place_round_origin() {
    const auto vertex_sample = [](const Mesh& mesh, std::size_t count) {
        std::vector<glm::dvec3> sample;
        const std::size_t stride = mesh.indices.size() / count + 1;
        for (std::size_t i = 0; i < mesh.indices.size(); i += stride)
            sample.emplace_back(mesh.positions[mesh.indices[i]]);
        return sample;
    };
    std::vector<glm::dvec3> mesh_origins;
    for (Mesh& mesh : scene_.meshes) {
        const glm::vec3 origin = mesh_origins.emplace_back(origin_for(vertex_sample(mesh, 200)));
        if (origin == glm::vec3(0)) continue;
        for (glm::vec3& position : mesh.positions) position -= origin;
        mesh.bounds = {mesh.bounds.min - origin, mesh.bounds.max - origin};
    }
    for (Rig::Mover& mover : scene_.rig.movers) {
        glm::dmat4& node_from_mesh = mover.joints[0].node_from_mesh;
        if (scene_.meshes[mover.mesh].bind.texels.empty())
            node_from_mesh[3] = node_from_mesh * glm::dvec4(mesh_origins[mover.mesh], 1);
    }
    std::vector<glm::dvec3> points;
    const std::size_t stride = scene_.instances.size() / 1000 + 1;
    for (std::size_t i = 0; i < scene_.instances.size(); ++i) {
        const Instance& instance = scene_.instances[i];
        const glm::dmat3 turn(instance.scene_from_mesh);
        instance_places_[i] += turn * mesh_origins[instance.mesh];
        if (i % stride != 0) continue;
        for (const glm::dvec3& point : vertex_sample(scene_.meshes[instance.mesh], 200))
            points.push_back(turn * point + instance_places_[i]);
    }
    const glm::dvec3 origin = scene_.origin = origin_for(points);
    for (std::size_t i = 0; i < instance_places_.size(); ++i)
        scene_.instances[i].scene_from_mesh[3] = {instance_places_[i] - origin, 1};
    for (std::size_t i = 0; i < light_places_.size(); ++i) scene_.lights[i].position = light_places_[i] - origin;
    for (std::size_t i = 0; i < camera_places_.size(); ++i) scene_.cameras[i].position = camera_places_[i] - origin;
}

void SceneBuilder::measure_bounds() {
    for (const Instance& instance : scene_.instances) {
        report(0);
        const Mesh& mesh = scene_.meshes[instance.mesh];
        const Bounds loose = mesh.bounds.transformed(instance.scene_from_mesh);
        if (glm::all(glm::greaterThanEqual(loose.min, scene_.bounds.min)) &&
            glm::all(glm::lessThanEqual(loose.max, scene_.bounds.max))) {
            continue;
        }
        for (const glm::vec3& position : mesh.positions) {
            scene_.bounds.include(instance.scene_from_mesh * glm::vec4(position, 1));
        }
    }
}

/// From a few moments, and a few of each mover's vertices.
void SceneBuilder::measure_reach() {
    constexpr int moments = 24;
    const Rig& rig = scene_.rig;
    for (int moment = 0; moment <= moments && !rig.movers.empty(); ++moment) {
        report(0);
        const std::vector<Rig::Pose> poses = rig.poses_at(rig.seconds * moment / moments, scene_.origin);
        for (std::size_t i = 0; i < poses.size(); ++i) {
            const Mesh& mesh = scene_.meshes[rig.movers[i].mesh];
            const Bounds now = rough_bounds(mesh, poses[i]);
            if (!is_usable_position(now.min) || !is_usable_position(now.max)) continue;
            scene_.reach.include(now);
            if (rig.movers[i].instance < 0) continue;
            Instance& instance = scene_.instances[rig.movers[i].instance];
            const Bounds own = mesh.bounds.transformed(instance.scene_from_mesh);
            instance.travels = instance.travels || glm::distance(now.center(), own.center()) > own.radius();
        }
    }
}

/// Maps that were merged into others, or converted, leave their sources behind.
void SceneBuilder::drop_unused_images() {
    std::vector<Image8> used;
    std::vector<int> new_index(scene_.images.size(), -1);
    for (Material& material : scene_.materials) {
        for (TextureUse* map : material.maps()) {
            if (map->image < 0) continue;
            if (new_index[map->image] < 0) {
                new_index[map->image] = static_cast<int>(used.size());
                used.push_back(std::move(scene_.images[map->image]));
            }
            map->image = new_index[map->image];
        }
    }
    scene_.images = std::move(used);
}

Scene SceneBuilder::finish() {
    const auto refuse_as_shrunk = [&] {
        fail("has no size{}", scene_.animations.empty()
                                  ? ": its scale is 0, or all its corners are at one point"
                                  : " in this pose; choose another with scene.animation or scene.time");
    };
    if (scene_.triangles == 0 && has_shrunk_parts_) refuse_as_shrunk();
    if (scene_.triangles == 0) {
        fail("has no triangles to draw{}", scene_.warnings.empty() ? "" : ": " + scene_.warnings.back());
    }
    place_round_origin();
    measure_bounds();
    measure_reach();
    // Below this, floats cannot hold the squares of its parts' sizes.
    constexpr float least_radius = 1e-12F;
    if (scene_.bounds.radius() < least_radius) refuse_as_shrunk();
    drop_unused_images();
    report(1);
    return std::move(scene_);
}

}  // namespace doflab

#include "scene/imported/load.hpp"

#include <utility>
#include "platform/platform.hpp"
#include "scene/imported/apart.hpp"
#include "scene/imported/parse.hpp"
#include "scene/mesh_repair.hpp"
#include "scene/uri.hpp"

namespace doflab::imported {
namespace {

/// assimp reads a sound file some fifty times as fast as this allows, and in a fraction of the memory.
Budget budget_for(std::uint64_t file_bytes) {
    return {.bytes = std::min(400'000'000 + 100 * file_bytes, platform::memory_bytes() / 4 * 3),
            .seconds = 5 + 5e-6 * static_cast<double>(file_bytes)};
}

int add_texture(Texture& texture, SceneBuilder& builder) {
    if (!texture.embedded_pixels.values.empty()) return builder.add_image(std::move(texture.embedded_pixels));
    if (!texture.embedded_file.empty()) return builder.decode_image(texture.embedded_file, texture.name);
    const Path folder = builder.model().parent_path();
    return builder.load_image(builder.files().find(texture.name, folder) ? texture.name : percent_decoded(texture.name),
                              folder);
}

std::vector<int> add_materials(ParsedModel& model, SceneBuilder& builder) {
    std::vector<int> images;
    images.reserve(model.textures.size());
    for (Texture& texture : model.textures) images.push_back(add_texture(texture, builder));
    PhongConverter converter(builder);
    std::vector<int> materials;
    for (PhongMaterial& phong : model.materials) {
        phong.emission_map_lost = phong.emission_map.image >= 0 && images.at(phong.emission_map.image) < 0;
        for (TextureUse* map : {&phong.diffuse_map, &phong.opacity_map, &phong.emission_map, &phong.bump_map,
                                &phong.roughness_map, &phong.metallic_map}) {
            if (map->image >= 0) map->image = images.at(map->image);
        }
        // In these formats a map replaces the diffuse colour; it is not tinted by it.
        if (phong.diffuse_map.image >= 0) phong.diffuse = glm::vec3(1);
        materials.push_back(converter.add(phong));
    }
    return materials;
}

}  // namespace

void load(const std::string& bytes, const std::string& extension, SceneBuilder& builder) {
    builder.report(0.2F);
    auto model = unpacked<ParsedModel>(
        ask_parser(packed(extension, builder.wanted_pose(), bytes), budget_for(bytes.size()), builder));
    if (model.is_usage_error) throw UsageError(model.error);
    if (!model.error.empty()) throw Error(model.error);
    for (const std::string& warning : model.warnings) builder.warn(warning);
    for (const SceneAnimation& animation : model.animations) builder.add_animation(animation);
    builder.set_pose(model.pose);
    builder.report(0.7F);
    const std::vector<int> materials = add_materials(model, builder);
    std::vector<int> meshes;
    for (Mesh& mesh : model.meshes) {
        builder.report(0.75F + 0.2F * static_cast<float>(meshes.size()) / static_cast<float>(model.meshes.size()));
        mesh.material = materials.at(mesh.material);
        meshes.push_back(builder.add_mesh(std::move(mesh), usual_crease_angle_rad));
    }
    std::vector<Rig::Mover> movers(model.instances.size());
    for (Rig::Mover& mover : std::exchange(model.rig.movers, {}))
        movers.at(mover.instance).joints = std::move(mover.joints);
    builder.rig() = std::move(model.rig);
    for (std::size_t i = 0; i < movers.size(); ++i) {
        const Instance& instance = model.instances[i];
        if (instance.mesh >= 0)
            builder.add_instance(meshes.at(instance.mesh), instance.scene_from_mesh, std::move(movers[i]));
    }
}

std::string answer_order(std::string_view order) {
    std::string bytes;
    std::string extension;
    ScenePose pose;
    Packing(order).all(extension, pose, bytes);
    try {
        return packed(parse(std::move(bytes), extension, pose));
    } catch (const Error& error) {
        const bool is_usage_error = dynamic_cast<const UsageError*>(&error) != nullptr;
        return packed(ParsedModel{.error = error.what(), .is_usage_error = is_usage_error});
    }
}

}  // namespace doflab::imported

#include "scene/gltf/materials.hpp"

#include <algorithm>

#include "scene/gltf/approximations.hpp"
#include "scene/uri.hpp"

namespace doflab::gltf {
namespace {

Wrap wrap_of(int mode) {
    if (mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) return Wrap::clamp;
    return mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? Wrap::mirror : Wrap::repeat;
}

/// KHR_texture_transform, then the flip from glTF's v, which runs down the image.
glm::mat3 image_from_uv(const Value& transform) {
    const glm::vec2 offset = vector(member(transform, "offset"), glm::vec4(0));
    const glm::vec2 scale = vector(member(transform, "scale"), glm::vec4(1));
    const float angle = number(member(transform, "rotation"), 0);
    const glm::mat3 placed(glm::vec3(std::cos(angle), -std::sin(angle), 0) * scale.x,
                           glm::vec3(std::sin(angle), std::cos(angle), 0) * scale.y, glm::vec3(offset, 1));
    return glm::mat3(1, 0, 0, 0, -1, 0, 0, 1, 1) * placed;
}

}  // namespace

int Materials::decode(int image) {
    const Document::Image& source = item(document_.images, image, "image");
    const auto [known, is_new] = decoded_.try_emplace(image, -1);
    if (!is_new) return known->second;
    const std::string name = fmt::format("image {}", image);
    if (source.view >= 0) return known->second = builder_.decode_image(buffers_.view(source.view), name);
    if (source.uri.empty() || is_data_uri(source.uri)) {
        return known->second = builder_.decode_image(decode_data_uri(source.uri).value_or(""), name);
    }
    // Not every exporter escapes its names, so "100%25.png" may be meant as it stands.
    const Path folder = builder_.model().parent_path();
    const std::string decoded = percent_decoded(source.uri);
    const bool literal = !builder_.files().find(decoded, folder) && builder_.files().find(source.uri, folder);
    return known->second = builder_.load_image(literal ? source.uri : decoded, folder);
}

int Materials::image_of(const tinygltf::Texture& texture) {
    const auto source_in = [&](std::string_view name) {
        return whole_number(member(extension(texture.extensions, name), "source"));
    };
    const std::array sources{source_in("EXT_texture_webp"), source_in("KHR_texture_basisu"), texture.source};
    for (const int source : sources) {
        if (source >= 0 && decode(source) >= 0) return decode(source);
    }
    if (std::ranges::max(sources) < 0) builder_.warn("a texture has no PNG, JPEG, WebP or KTX2 image and is left out");
    return -1;
}

TextureUse Materials::map_of(int texture, int uv_set, const Value& transform) {
    if (texture < 0) return {};
    const tinygltf::Texture& source = item(document_.model.textures, texture, "texture");
    TextureUse use{.image = image_of(source),
                   .uv_set = whole_number(member(transform, "texCoord"), uv_set),
                   .image_from_uv = image_from_uv(transform)};
    if (source.sampler >= 0) {
        const tinygltf::Sampler& sampler = item(document_.model.samplers, source.sampler, "sampler");
        use.wrap_u = wrap_of(sampler.wrapS);
        use.wrap_v = wrap_of(sampler.wrapT);
        use.nearest = sampler.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST;
    }
    return use;
}

template <typename Info>
TextureUse Materials::map_of(const Info& info) {
    return map_of(info.index, info.texCoord, extension(info.extensions, "KHR_texture_transform"));
}

TextureUse Materials::map_of(const Value& info) {
    return map_of(whole_number(member(info, "index")), whole_number(member(info, "texCoord"), 0),
                  member(member(info, "extensions"), "KHR_texture_transform"));
}

void Materials::read_volume(Material& material, const Value& volume) {
    const float thickness = number(member(volume, "thicknessFactor"), 0);
    if (!(thickness > 0 && material.transmission > 0)) return;
    material.thickness = thickness;
    material.thickness_map = map_of(member(volume, "thicknessTexture"));
    // Beer's law: white light has turned to this colour when it has gone that distance.
    const glm::vec3 color = vector(member(volume, "attenuationColor"), glm::vec4(1));
    material.absorption = -glm::log(color) / number(member(volume, "attenuationDistance"), INFINITY);
}

/// What lies over the base colour: a non-metal's own reflection, then sheen, then a clear coat.
void Materials::read_coatings(Material& material, const tinygltf::ExtensionMap& extensions) {
    material.refractive_index = number(member(extension(extensions, "KHR_materials_ior"), "ior"), 1.5F);

    const Value& specular = extension(extensions, "KHR_materials_specular");
    material.specular = number(member(specular, "specularFactor"), 1);
    material.specular_color = vector(member(specular, "specularColorFactor"), glm::vec4(1));
    material.specular_map = map_of(member(specular, "specularTexture"));
    material.specular_color_map = map_of(member(specular, "specularColorTexture"));

    const Value& sheen = extension(extensions, "KHR_materials_sheen");
    material.sheen_color = vector(member(sheen, "sheenColorFactor"), glm::vec4(0));
    if (material.sheen_color != glm::vec3(0)) {
        material.sheen_roughness = number(member(sheen, "sheenRoughnessFactor"), 0);
        material.sheen_color_map = map_of(member(sheen, "sheenColorTexture"));
        material.sheen_roughness_map = map_of(member(sheen, "sheenRoughnessTexture"));
    }

    const Value& coat = extension(extensions, "KHR_materials_clearcoat");
    material.clearcoat = number(member(coat, "clearcoatFactor"), 0);
    if (material.clearcoat > 0) {
        material.clearcoat_roughness = number(member(coat, "clearcoatRoughnessFactor"), 0);
        material.clearcoat_normal_scale = number(member(member(coat, "clearcoatNormalTexture"), "scale"), 1);
        material.clearcoat_map = map_of(member(coat, "clearcoatTexture"));
        material.clearcoat_roughness_map = map_of(member(coat, "clearcoatRoughnessTexture"));
        material.clearcoat_normal_map = map_of(member(coat, "clearcoatNormalTexture"));
    }
}

Material Materials::convert(const tinygltf::Material& source) {
    const tinygltf::PbrMetallicRoughness& pbr = source.pbrMetallicRoughness;
    const Value& strength = member(extension(source.extensions, "KHR_materials_emissive_strength"), "emissiveStrength");
    Material material{
        .base_color = vector(pbr.baseColorFactor, glm::vec4(1)),
        .metallic = static_cast<float>(pbr.metallicFactor),
        .roughness = static_cast<float>(pbr.roughnessFactor),
        .emission = vector(source.emissiveFactor, glm::vec4(0)) * number(strength, 1),
        .normal_scale = static_cast<float>(source.normalTexture.scale),
        .occlusion_strength = static_cast<float>(source.occlusionTexture.strength),
        .alpha_cutoff = static_cast<float>(source.alphaCutoff),
        .double_sided = source.doubleSided,
        .unlit = source.extensions.contains("KHR_materials_unlit"),
        .base_color_map = map_of(pbr.baseColorTexture),
        .metal_roughness_map = map_of(pbr.metallicRoughnessTexture),
        .normal_map = map_of(source.normalTexture),
        .occlusion_map = map_of(source.occlusionTexture),
        .emission_map = map_of(source.emissiveTexture),
    };
    if (source.alphaMode == "MASK") material.alpha_mode = AlphaMode::mask;
    if (source.alphaMode == "BLEND") material.alpha_mode = AlphaMode::blend;
    // A factor that was to scale a lost map would make the whole surface glow, or turn it to metal.
    if (source.emissiveTexture.index >= 0 && material.emission_map.image < 0) material.emission = glm::vec3(0);
    if (pbr.metallicRoughnessTexture.index >= 0 && material.metal_roughness_map.image < 0) material.metallic = 0;

    if (const Value& old = extension(source.extensions, "KHR_materials_pbrSpecularGlossiness"); old.IsObject()) {
        material.base_color = vector(member(old, "diffuseFactor"), glm::vec4(1));
        material.base_color_map = map_of(member(old, "diffuseTexture"));
        const TextureUse map = map_of(member(old, "specularGlossinessTexture"));
        glm::vec4 factor(glm::vec3(vector(member(old, "specularFactor"), glm::vec4(1))),
                         number(member(old, "glossinessFactor"), 1));
        if (old.Has("specularGlossinessTexture") && map.image < 0) factor = {0, 0, 0, 0.3F};
        apply_specular_glossiness(material, factor, map, builder_);
    }
    if (const Value& glass = extension(source.extensions, "KHR_materials_transmission"); glass.IsObject()) {
        apply_transmission(material, number(member(glass, "transmissionFactor"), 0),
                           map_of(member(glass, "transmissionTexture")), builder_);
        read_volume(material, extension(source.extensions, "KHR_materials_volume"));
    }
    if (!material.unlit) read_coatings(material, source.extensions);
    if (material.unlit) {
        material.emission = glm::vec3(0);
        material.emission_map = {};
    }
    return material;
}

/// A mesh keeps two UV sets. A map that reads TEXCOORD_2 or later gets one of them that is free.
std::array<int, 2> Materials::assign_uv_sets(Material& material) {
    const std::array maps = material.maps();
    std::array sets{-1, -1};
    for (TextureUse* map : maps) {
        if (map->image < 0) *map = {};
        if (map->image >= 0 && map->uv_set < 2) sets.at(map->uv_set) = map->uv_set;
    }
    for (TextureUse* map : maps) {
        if (map->uv_set < 2) continue;
        auto slot = std::ranges::find(sets, map->uv_set);
        if (slot == sets.end()) slot = std::ranges::find(sets, -1);
        if (slot == sets.end()) {
            builder_.warn("a material reads more than two UV sets; the maps of the others are left out");
            *map = {};
            continue;
        }
        *slot = map->uv_set;
        map->uv_set = static_cast<int>(slot - sets.begin());
    }
    return sets;
}

Materials::Added Materials::get(int material) {
    if (const auto known = added_.find(material); known != added_.end()) return known->second;
    Material converted =
        material < 0 ? Material{.metallic = 1} : convert(item(document_.model.materials, material, "material"));
    const std::array<int, 2> uv_sets = assign_uv_sets(converted);
    return added_[material] = {builder_.add_material(converted), uv_sets};
}

}  // namespace doflab::gltf

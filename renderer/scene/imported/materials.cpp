#include "scene/imported/materials.hpp"

#include <assimp/material.h>
#include <assimp/scene.h>

#include "image/codecs.hpp"
#include "scene/uri.hpp"

namespace doflab::imported {
namespace {

std::optional<glm::vec3> color_of(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
    aiColor3D color;
    if (source.Get(key, type, index, color) != aiReturn_SUCCESS) return std::nullopt;
    return glm::vec3(color.r, color.g, color.b);
}

std::optional<float> number_of(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
    ai_real number = 0;
    if (source.Get(key, type, index, number) != aiReturn_SUCCESS) return std::nullopt;
    return number;
}

Wrap wrap_of(aiTextureMapMode mode) {
    if (mode == aiTextureMapMode_Mirror) return Wrap::mirror;
    return mode == aiTextureMapMode_Clamp ? Wrap::clamp : Wrap::repeat;
}

glm::mat3 image_from_uv(const aiUVTransform& transform) {
    const float cosine = std::cos(transform.mRotation);
    const float sine = std::sin(transform.mRotation);
    return {glm::vec3(cosine, sine, 0) * transform.mScaling.x, glm::vec3(-sine, cosine, 0) * transform.mScaling.y,
            glm::vec3(transform.mTranslation.x, transform.mTranslation.y, 1)};
}

Image8 from_texels(const aiTexture& texture, std::string_view name) {
    codecs::check_size(texture.mWidth, texture.mHeight, name);
    Image8 image(static_cast<int>(texture.mWidth), static_cast<int>(texture.mHeight), 4);
    const aiTexel* texel = texture.pcData;
    for (int y = image.height - 1; y >= 0; --y) {
        for (int x = 0; x < image.width; ++x, ++texel) {
            std::ranges::copy(std::array{texel->r, texel->g, texel->b, texel->a}, image.at(x, y));
        }
    }
    return image;
}

}  // namespace

int Materials::image_named(const std::string& name) {
    const auto [known, is_new] = images_.try_emplace(name, -1);
    if (!is_new) return known->second;
    const aiTexture* embedded = scene_.GetEmbeddedTexture(name.c_str());
    if (embedded && embedded->pcData) {
        if (embedded->mHeight > 0) return known->second = builder_.add_image(from_texels(*embedded, name));
        const std::string_view file(reinterpret_cast<const char*>(embedded->pcData), embedded->mWidth);
        return known->second = builder_.decode_image(file, name);
    }
    const Path folder = builder_.model().parent_path();
    return known->second =
               builder_.load_image(builder_.files().find(name, folder) ? name : percent_decoded(name), folder);
}

TextureUse Materials::first_map(const aiMaterial& source, std::initializer_list<int> types) {
    for (const int number : types) {
        const auto type = static_cast<aiTextureType>(number);
        aiString name;
        unsigned uv_set = 0;
        std::array modes{aiTextureMapMode_Wrap, aiTextureMapMode_Wrap, aiTextureMapMode_Wrap};
        if (source.GetTexture(type, 0, &name, nullptr, &uv_set, nullptr, nullptr, modes.data()) != aiReturn_SUCCESS ||
            name.length == 0) {
            continue;
        }
        aiUVTransform transform;
        source.Get(AI_MATKEY_UVTRANSFORM(type, 0), transform);
        return {image_named(name.C_Str()), uv_set == 1 ? 1 : 0, image_from_uv(transform), wrap_of(modes[0]),
                wrap_of(modes[1])};
    }
    return {};
}

int Materials::add(const aiMaterial& source, bool has_vertex_colors) {
    PhongMaterial phong{
        .diffuse = color_of(source, AI_MATKEY_COLOR_DIFFUSE),
        .specular = color_of(source, AI_MATKEY_COLOR_SPECULAR),
        .emission = color_of(source, AI_MATKEY_COLOR_EMISSIVE),
        .shininess = number_of(source, AI_MATKEY_SHININESS),
        .metallic = number_of(source, AI_MATKEY_METALLIC_FACTOR),
        .opacity = number_of(source, AI_MATKEY_OPACITY).value_or(1),
        .diffuse_map = first_map(source, {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE}),
        .opacity_map = first_map(source, {aiTextureType_OPACITY}),
        .emission_map = first_map(source, {aiTextureType_EMISSION_COLOR, aiTextureType_EMISSIVE}),
        .bump_map = first_map(source, {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA, aiTextureType_HEIGHT}),
        .roughness_map = first_map(source, {aiTextureType_DIFFUSE_ROUGHNESS}),
        .metallic_map = first_map(source, {aiTextureType_METALNESS}),
    };
    phong.emission_map_lost = source.GetTextureCount(aiTextureType_EMISSIVE) > 0 && phong.emission_map.image < 0;
    // In these formats a map or vertex colours replace the diffuse colour; they are not tinted by it.
    if (phong.diffuse_map.image >= 0 || has_vertex_colors) phong.diffuse = glm::vec3(1);
    // Exporters disagree on which end of "transparency" is clear, and nobody exports an invisible model.
    if (phong.opacity <= 0) phong.opacity = 1;
    return converter_.add(phong);
}

}  // namespace doflab::imported

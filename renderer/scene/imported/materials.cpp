#include "scene/imported/materials.hpp"

#include <assimp/material.h>
#include <assimp/scene.h>

#include "image/codecs.hpp"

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

int texture_named(const aiScene& scene, const std::string& name, std::vector<Texture>& textures) {
    const auto index = static_cast<int>(std::ranges::find(textures, name, &Texture::name) - textures.begin());
    if (index < std::ssize(textures)) return index;
    Texture& texture = textures.emplace_back(Texture{name});
    const aiTexture* embedded = scene.GetEmbeddedTexture(name.c_str());
    if (embedded && embedded->pcData && embedded->mHeight > 0) {
        texture.embedded_pixels = from_texels(*embedded, name);
    } else if (embedded && embedded->pcData) {
        texture.embedded_file.assign(reinterpret_cast<const char*>(embedded->pcData), embedded->mWidth);
    }
    return index;
}

TextureUse first_map(const aiScene& scene, const aiMaterial& source, std::initializer_list<int> types,
                     std::vector<Texture>& textures) {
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
        return {texture_named(scene, name.C_Str(), textures), uv_set == 1 ? 1 : 0, image_from_uv(transform),
                wrap_of(modes[0]), wrap_of(modes[1])};
    }
    return {};
}

}  // namespace

PhongMaterial read_material(const aiScene& scene, const aiMaterial& source, bool has_vertex_colors,
                            std::vector<Texture>& textures) {
    const auto map = [&](std::initializer_list<int> types) { return first_map(scene, source, types, textures); };
    PhongMaterial phong{
        .diffuse = color_of(source, AI_MATKEY_COLOR_DIFFUSE),
        .specular = color_of(source, AI_MATKEY_COLOR_SPECULAR),
        .emission = color_of(source, AI_MATKEY_COLOR_EMISSIVE),
        .shininess = number_of(source, AI_MATKEY_SHININESS),
        .metallic = number_of(source, AI_MATKEY_METALLIC_FACTOR),
        .opacity = number_of(source, AI_MATKEY_OPACITY).value_or(1),
        .diffuse_map = map({aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE}),
        .opacity_map = map({aiTextureType_OPACITY}),
        .emission_map = map({aiTextureType_EMISSION_COLOR, aiTextureType_EMISSIVE}),
        .bump_map = map({aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA, aiTextureType_HEIGHT}),
        .roughness_map = map({aiTextureType_DIFFUSE_ROUGHNESS}),
        .metallic_map = map({aiTextureType_METALNESS}),
    };
    // In these formats vertex colours replace the diffuse colour; they are not tinted by it.
    if (has_vertex_colors) phong.diffuse = glm::vec3(1);
    // Exporters disagree on which end of "transparency" is clear, and nobody exports an invisible model.
    if (phong.opacity <= 0) phong.opacity = 1;
    return phong;
}

}  // namespace doflab::imported

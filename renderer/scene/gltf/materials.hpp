#pragma once

#include <array>
#include <map>

#include "scene/gltf/buffers.hpp"

namespace doflab::gltf {

/// Adds a document's materials and their images to the scene as meshes come to need them.
class Materials {
public:
    struct Added {
        int index = 0;
        std::array<int, 2> uv_sets{-1, -1};  // the TEXCOORD_n that its maps read as uv0 and uv1
    };

    Materials(const Document& document, Buffers& buffers, SceneBuilder& builder)
        : document_(document), buffers_(buffers), builder_(builder) {}

    /// -1 is glTF's default material.
    Added get(int material);

private:
    Material convert(const tinygltf::Material& source);
    void read_volume(Material& material, const Value& volume);
    void read_coatings(Material& material, const tinygltf::ExtensionMap& extensions);
    std::array<int, 2> assign_uv_sets(Material& material);
    template <typename Info>
    TextureUse map_of(const Info& info);
    TextureUse map_of(const Value& info);
    TextureUse map_of(int texture, int uv_set, const Value& transform);
    int image_of(const tinygltf::Texture& texture);
    int decode(int image);

    const Document& document_;
    Buffers& buffers_;
    SceneBuilder& builder_;
    std::map<int, Added> added_;
    std::map<int, int> decoded_;
};

}  // namespace doflab::gltf

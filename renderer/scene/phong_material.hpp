#pragma once

#include <array>
#include <map>
#include <optional>

#include "scene/builder.hpp"

namespace doflab {

/// A material as MTL, FBX and DAE files state it. What they leave out is empty.
struct PhongMaterial {
    std::optional<glm::vec3> diffuse;
    std::optional<glm::vec3> specular;
    std::optional<glm::vec3> emission;
    std::optional<float> shininess;
    std::optional<float> roughness;
    std::optional<float> metallic;
    bool mirrors = false;  // the specular colour reflects the scene, and not only lamps
    std::optional<glm::vec3> glass_color;
    float refractive_index = 1;
    float opacity = 1;
    float bump_scale = 1;
    TextureUse diffuse_map;
    TextureUse opacity_map;
    TextureUse emission_map;
    TextureUse bump_map;  // heights or normals
    TextureUse roughness_map;
    TextureUse metallic_map;
    bool emission_map_lost = false;  // named, but not found
};

/// Turns these into metal-roughness materials. Maps that many of them share are converted once.
class PhongConverter {
public:
    explicit PhongConverter(SceneBuilder& builder) : builder_(builder) {}

    /// Returns the index of the new material.
    int add(const PhongMaterial& phong);

private:
    enum class Recipe { color_with_opacity, normals, metal_roughness };

    template <typename Make>
    TextureUse once(Recipe recipe, const TextureUse& first, const TextureUse& second, Make make);
    AlphaMode alpha_mode_of(int image);
    void set_color_and_opacity(const PhongMaterial& phong, Material& material);

    SceneBuilder& builder_;
    std::map<std::tuple<Recipe, int, int>, int> converted_;
    std::map<int, AlphaMode> alpha_modes_;
};

}  // namespace doflab

#include "scene/gltf/approximations.hpp"

#include <algorithm>
#include <utility>

#include "image/srgb.hpp"
#include "scene/texture_baking.hpp"

namespace doflab::gltf {
namespace {

constexpr float dielectric_reflectance = 0.04F;

float brightest(glm::vec3 color) {
    return std::max({color.r, color.g, color.b});
}

/// Base colour c and metalness m reflect d = c (1 - m) (1 - f) diffusely and s = f (1 - m) + c m specularly, with
/// f a dielectric's reflectance. Eliminating c leaves f m² + (d' + s - 2f) m + f - s = 0, where d' = d / (1 - f).
float metalness(glm::vec3 diffuse, glm::vec3 specular) {
    constexpr float f = dielectric_reflectance;
    const float s = std::min(brightest(specular), 1.0F);
    if (s <= f) return 0;
    const float b = brightest(diffuse) / (1 - f) + s - 2 * f;
    return std::clamp((std::sqrt(b * b + 4 * f * (s - f)) - b) / (2 * f), 0.0F, 1.0F);
}

/// Adding those two equations gives c = d' + s - f (1 - m).
glm::vec3 base_color(glm::vec3 diffuse, glm::vec3 specular) {
    const float metal = metalness(diffuse, specular);
    if (metal == 0) return diffuse;
    return diffuse / (1 - dielectric_reflectance) + specular - dielectric_reflectance * (1 - metal);
}

bool is_opaque(const Image8& image) {
    for (std::size_t i = 3; i < image.values.size(); i += 4) {
        if (image.values[i] != 255) return false;
    }
    return true;
}

glm::vec3 linear_from_texel(glm::vec3 texel) {
    const glm::uvec3 level(texel * 255.0F + 0.5F);
    return {srgb_decode_byte(level.r), srgb_decode_byte(level.g), srgb_decode_byte(level.b)};
}

}  // namespace

void apply_specular_glossiness(Material& material, glm::vec4 factor, const TextureUse& map, SceneBuilder& builder) {
    const glm::vec3 diffuse = material.base_color;
    const glm::vec3 specular = factor;
    material.roughness = 1 - factor.a;
    material.metal_roughness_map = {};
    if (map.image < 0) {
        // Exporters leave the specular factor at its default of white on textured surfaces that are plainly no metal.
        const bool textured = material.base_color_map.image >= 0;
        material.metallic = textured ? 0 : metalness(diffuse, specular);
        if (!textured) material.base_color = {base_color(diffuse, specular), material.base_color.a};
        return;
    }
    const TextureUse diffuse_map = material.base_color_map;
    material.metal_roughness_map = bake_maps(builder, map, diffuse_map, [&](glm::vec4 shine, glm::vec4 color) {
        const float metal = metalness(diffuse * linear_from_texel(color), specular * linear_from_texel(shine));
        return glm::vec4(1, 1 - factor.a * shine.a, metal, 1);
    });
    material.base_color_map = bake_maps(builder, diffuse_map, map, [&](glm::vec4 color, glm::vec4 shine) {
        const glm::vec3 base = base_color(diffuse * linear_from_texel(color), specular * linear_from_texel(shine));
        return glm::vec4(srgb_from_linear(base), color.a);
    });
    material.base_color = {1, 1, 1, material.base_color.a};
    material.metallic = 1;
    material.roughness = 1;
}

void apply_transmission(Material& material, float factor, const TextureUse& map, SceneBuilder& builder) {
    if (!(factor > 0) || material.unlit) return;
    material.transmission = factor;
    if (map.image >= 0 || material.metal_roughness_map.image >= 0) {
        material.metal_roughness_map =
            bake_maps(builder, material.metal_roughness_map, map,
                      [](glm::vec4 finish, glm::vec4 clear) { return glm::vec4(clear.r, finish.g, finish.b, 1); });
    }
    // Blending would bring in an alpha that an opaque material ignores.
    if (std::exchange(material.alpha_mode, AlphaMode::blend) != AlphaMode::opaque) return;
    material.base_color.a = 1;
    if (const int image = material.base_color_map.image; image >= 0 && !is_opaque(builder.image(image))) {
        material.base_color_map = bake_maps(builder, material.base_color_map, {},
                                            [](glm::vec3 color, glm::vec4) { return glm::vec4(color, 1); });
    }
}

}  // namespace doflab::gltf

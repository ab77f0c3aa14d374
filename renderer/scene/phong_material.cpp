#include "scene/phong_material.hpp"

#include "scene/texture_baking.hpp"

namespace doflab {
namespace {

constexpr glm::vec3 black(0);

float roughness_of(const PhongMaterial& phong) {
    if (phong.roughness_map.image >= 0) return 1;
    if (phong.roughness) return *phong.roughness;
    if (phong.specular == black) return 1;
    if (!phong.shininess) return 0.8F;
    // A Blinn-Phong exponent n has the lobe of a microfacet width α = sqrt(2 / (n + 2)), and α is roughness squared.
    return std::pow(2 / (std::max(*phong.shininess, 0.0F) + 2), 0.25F);
}

/// Exporters write black, or nothing, where a map is to be used as it is.
glm::vec3 factor_of(const std::optional<glm::vec3>& color, const TextureUse& map, glm::vec3 fallback) {
    if (map.image >= 0 && color.value_or(black) == black) return glm::vec3(1);
    return color.value_or(fallback);
}

void make_mirror_or_glass(const PhongMaterial& phong, Material& material) {
    const auto strength = [](glm::vec3 color) { return color.r + color.g + color.b; };
    const bool plain = phong.diffuse_map.image < 0 && !phong.metallic && phong.metallic_map.image < 0;
    if (phong.glass_color) {
        material.base_color = {*phong.glass_color, 1};
        material.alpha_mode = AlphaMode::blend;
        material.transmission = 1;
        if (phong.refractive_index > 1) {
            material.refractive_index = phong.refractive_index;
            material.thickness = 1;  // any makes it solid, and it absorbs nothing
        }
    } else if (phong.mirrors && plain && strength(phong.specular.value_or(black)) > 2 * strength(material.base_color)) {
        material.base_color = {phong.specular.value_or(black), material.base_color.a};
        material.metallic = 1;
    } else {
        return;
    }
    // MTL's traced reflections are sharp, and its exponent shapes only the lamps' highlights.
    if (!phong.roughness && phong.roughness_map.image < 0) material.roughness = 0.05F;
}

}  // namespace

template <typename Make>
TextureUse PhongConverter::once(Recipe recipe, const TextureUse& first, const TextureUse& second, Make make) {
    TextureUse use = first.image < 0 ? second : first;
    if (use.image < 0) return use;
    const auto [known, is_new] = converted_.try_emplace({recipe, first.image, second.image}, -1);
    if (is_new) known->second = make();
    use.image = known->second;
    return use;
}

AlphaMode PhongConverter::alpha_mode_of(int image) {
    if (image < 0) return AlphaMode::opaque;
    const auto [known, is_new] = alpha_modes_.try_emplace(image);
    if (is_new) known->second = alpha_mode_for(builder_.image(image));
    return known->second;
}

void PhongConverter::set_color_and_opacity(const PhongMaterial& phong, Material& material) {
    material.base_color = {factor_of(phong.diffuse, phong.diffuse_map, glm::vec3(0.8F)), phong.opacity};
    material.base_color_map = phong.diffuse_map;
    if (phong.opacity_map.image >= 0 && phong.opacity_map.image != phong.diffuse_map.image) {
        const int channel = alpha_mode_of(phong.opacity_map.image) == AlphaMode::opaque ? 0 : 3;
        material.base_color_map = once(Recipe::color_with_opacity, phong.diffuse_map, phong.opacity_map, [&] {
            const auto rule = [&](glm::vec3 color, glm::vec4 opacity) { return glm::vec4(color, opacity[channel]); };
            return bake_maps(builder_, phong.diffuse_map, phong.opacity_map, rule).image;
        });
    }
    material.alpha_mode = alpha_mode_of(material.base_color_map.image);
    // Unless it is named as opacity, a soft alpha channel is as likely to hold gloss.
    if (material.alpha_mode == AlphaMode::blend && phong.opacity_map.image < 0) material.alpha_mode = AlphaMode::opaque;
    if (phong.opacity < 1) material.alpha_mode = AlphaMode::blend;
}

int PhongConverter::add(const PhongMaterial& phong) {
    Material material;
    material.double_sided = true;  // these formats make no promise about winding
    set_color_and_opacity(phong, material);

    material.emission = phong.emission_map_lost ? black : factor_of(phong.emission, phong.emission_map, black);
    material.emission_map = phong.emission_map;

    material.roughness = roughness_of(phong);
    material.metallic = phong.metallic_map.image >= 0 ? 1 : phong.metallic.value_or(0);
    material.metal_roughness_map = once(Recipe::metal_roughness, phong.roughness_map, phong.metallic_map, [&] {
        const auto rule = [](glm::vec4 rough, glm::vec4 metal) { return glm::vec4(1, rough.g, metal.b, 1); };
        return bake_maps(builder_, phong.roughness_map, phong.metallic_map, rule).image;
    });

    make_mirror_or_glass(phong, material);

    material.normal_scale = phong.bump_scale;
    material.normal_map = once(Recipe::normals, phong.bump_map, {}, [&] {
        const Image8& bumps = builder_.image(phong.bump_map.image);
        return looks_like_normal_map(bumps) ? phong.bump_map.image : builder_.add_image(normals_from_heights(bumps));
    });
    return builder_.add_material(material);
}

}  // namespace doflab

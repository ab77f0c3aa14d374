#include "rays/mesh_point.hpp"

#include <algorithm>

#include "image/srgb.hpp"

namespace doflab {
namespace {

template <typename Value>
Value between_corners(const std::vector<Value>& values, const MeshPoint& point) {
    const std::uint32_t* corners = &point.mesh->indices[std::size_t{3} * point.triangle];
    const glm::vec2 weights = point.weights;
    return values[corners[0]] * (1 - weights.x - weights.y) + values[corners[1]] * weights.x +
           values[corners[2]] * weights.y;
}

glm::vec4 srgb_texel(const TextureUse& use, const MeshPoint& point) {
    const std::vector<glm::vec2>& uvs = use.uv_set == 1 && !point.mesh->uv1.empty() ? point.mesh->uv1 : point.mesh->uv0;
    if (use.image < 0 || uvs.empty()) return glm::vec4(1);
    const glm::vec2 at = glm::fract(glm::vec2(use.image_from_uv * glm::vec3(between_corners(uvs, point), 1)));
    if (!std::isfinite(at.x + at.y)) return glm::vec4(1);
    const Image8& image = point.scene->images[use.image];
    const glm::ivec2 size(image.width, image.height);
    const glm::ivec2 pixel = glm::min(glm::ivec2(at * glm::vec2(size)), size - 1);
    const std::uint8_t* stored = image.at(pixel.x, pixel.y);
    return {srgb_decode_byte(stored[0]), srgb_decode_byte(stored[1]), srgb_decode_byte(stored[2]), stored[3] / 255.0F};
}

}  // namespace

glm::vec4 MeshPoint::base_color() const {
    const glm::vec4 color = material().base_color * srgb_texel(material().base_color_map, *this);
    return mesh->colors.empty() ? color : glm::clamp(color * between_corners(mesh->colors, *this), 0.0F, 1.0F);
}

glm::vec3 MeshPoint::emission() const {
    const glm::vec3 factor = material().emission;
    return factor == glm::vec3(0) ? factor : factor * glm::vec3(srgb_texel(material().emission_map, *this));
}

glm::vec3 MeshPoint::normal() const {
    return between_corners(mesh->normals, *this);
}

bool MeshPoint::is_solid() const {
    const Material& surface = material();
    if (surface.alpha_mode == AlphaMode::opaque) return true;
    const glm::vec4 color = base_color();
    if (surface.alpha_mode == AlphaMode::mask) return color.a >= surface.alpha_cutoff;
    const glm::vec3 passed = glm::vec3(color) * surface.usual_attenuation;
    return color.a * (1 - surface.transmission * std::max({passed.r, passed.g, passed.b})) >= 0.5F;
}

}  // namespace doflab

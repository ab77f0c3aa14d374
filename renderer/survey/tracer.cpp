#include "survey/tracer.hpp"

#include <algorithm>
#include <cmath>
#include <glm/gtc/type_ptr.hpp>

#include "image/srgb.hpp"

namespace doflab {
namespace {

constexpr int most_layers = 24;  // that a ray goes through
constexpr float step_past = 1.0001F;

/// A point of a triangle, by the weights of its second and third corners.
struct Meeting {
    std::uint32_t instance = 0;
    const std::uint32_t* corners = nullptr;
    float u = 0;
    float v = 0;
};

/// Möller and Trumbore's test, 1997. If the ray meets the triangle, it ends there.
bool meets(Ray& ray, const Mesh& mesh, Meeting& at) {
    const glm::vec3 corner = mesh.positions[at.corners[0]];
    const glm::vec3 edge_u = mesh.positions[at.corners[1]] - corner;
    const glm::vec3 edge_v = mesh.positions[at.corners[2]] - corner;
    const glm::vec3 p = glm::cross(ray.direction, edge_v);
    const glm::vec3 q = glm::cross(ray.origin - corner, edge_u);
    const float per_volume = 1 / glm::dot(edge_u, p);
    at.u = glm::dot(ray.origin - corner, p) * per_volume;
    at.v = glm::dot(ray.direction, q) * per_volume;
    const float t = glm::dot(edge_v, q) * per_volume;
    constexpr float overlap = 1e-5F;  // so that no ray slips between neighbours
    if (!(at.u >= -overlap && at.v >= -overlap && at.u + at.v <= 1 + overlap && t > ray.from && t < ray.to))
        return false;
    ray.to = t;
    return true;
}

std::vector<Bounds> instance_boxes(const Scene& scene, const glm::mat3& turn) {
    std::vector<Bounds> boxes;
    boxes.reserve(scene.instances.size());
    for (const Instance& instance : scene.instances)
        boxes.push_back(scene.meshes[instance.mesh].bounds.transformed(glm::mat4(turn) * instance.scene_from_mesh));
    return boxes;
}

glm::vec4 texel(const Scene& scene, const TextureUse& use, const Mesh& mesh, const Meeting& hit) {
    const std::vector<glm::vec2>& uvs = use.uv_set == 1 && !mesh.uv1.empty() ? mesh.uv1 : mesh.uv0;
    if (use.image < 0 || uvs.empty()) return glm::vec4(1);
    const std::uint32_t* corners = hit.corners;
    const glm::vec2 uv = uvs[corners[0]] * (1 - hit.u - hit.v) + uvs[corners[1]] * hit.u + uvs[corners[2]] * hit.v;
    const glm::vec2 at = glm::fract(glm::vec2(use.image_from_uv * glm::vec3(uv, 1)));
    if (!std::isfinite(at.x + at.y)) return glm::vec4(1);
    const Image8& image = scene.images[use.image];
    const glm::ivec2 size(image.width, image.height);
    const glm::ivec2 pixel = glm::min(glm::ivec2(at * glm::vec2(size)), size - 1);
    const glm::vec4 stored = glm::vec4(glm::make_vec4(image.at(pixel.x, pixel.y))) / 255.0F;
    return {srgb_decode(stored.r), srgb_decode(stored.g), srgb_decode(stored.b), stored.a};
}

}  // namespace

Tracer::Tracer(const Scene& scene, const glm::mat3& turn)
    : scene_(scene), turn_(turn), instances_(instance_boxes(scene, turn)) {
    for (const Mesh& mesh : scene.meshes) {
        std::vector<Bounds> boxes(mesh.indices.size() / 3);
        for (std::size_t i = 0; i < mesh.indices.size(); ++i) boxes[i / 3].include(mesh.positions[mesh.indices[i]]);
        meshes_.emplace_back(boxes);
    }
    for (const Instance& instance : scene.instances) {
        // An axis that is scaled to nothing is given a sliver, so that rays can be taken into the mesh's space.
        glm::dmat4 placed(glm::mat4(turn) * instance.scene_from_mesh);
        for (int axis = 0; axis < 3; ++axis) {
            const glm::dvec3 across =
                glm::cross(glm::dvec3(placed[(axis + 1) % 3]), glm::dvec3(placed[(axis + 2) % 3]));
            if (placed[axis] == glm::dvec4(0)) placed[axis] = {1e-5 * across / std::sqrt(glm::length(across)), 0};
        }
        mesh_from_turned_.emplace_back(glm::inverse(placed));
    }
}

std::optional<Hit> Tracer::first(glm::vec3 origin, glm::vec3 direction, float from) const {
    for (int layer = 0; layer < most_layers; ++layer) {
        Ray ray{origin, direction, from};
        Meeting found;
        instances_.along(ray, [&](std::uint32_t index) {
            const glm::mat4& into = mesh_from_turned_[index];
            const int mesh = scene_.instances[index].mesh;
            Ray local{into * glm::vec4(origin, 1), into * glm::vec4(direction, 0), ray.from, ray.to};
            meshes_[mesh].along(local, [&](std::uint32_t triangle) {
                Meeting tried{index, &scene_.meshes[mesh].indices[std::size_t{3} * triangle]};
                if (meets(local, scene_.meshes[mesh], tried)) found = tried;
            });
            ray.to = local.to;
        });
        if (found.corners == nullptr) break;
        from = ray.to * step_past;

        const Instance& instance = scene_.instances[found.instance];
        const Mesh& mesh = scene_.meshes[instance.mesh];
        const Material& material = scene_.materials[mesh.material];
        const std::uint32_t* corners = found.corners;
        glm::vec4 color = material.base_color * texel(scene_, material.base_color_map, mesh, found);
        if (!mesh.colors.empty()) color *= mesh.colors[corners[0]];
        if (material.alpha_mode != AlphaMode::opaque &&
            color.a < (material.alpha_mode == AlphaMode::mask ? material.alpha_cutoff : 0.5F))
            continue;

        const glm::dmat3 placed(turn_ * glm::mat3(instance.scene_from_mesh));
        const auto edge = [&](int i) {
            return placed * glm::dvec3(mesh.positions[corners[i]] - mesh.positions[corners[0]]);
        };
        const glm::dvec3 across = glm::cross(edge(1), edge(2)) * (glm::determinant(placed) < 0 ? -1.0 : 1.0);
        const glm::vec3 normal = across / std::max(glm::length(across), 1e-300);
        const bool back = glm::dot(normal, direction) > 0;
        const bool emits = material.emission != glm::vec3(0);
        return Hit{.distance = ray.to,
                   .normal = back ? -normal : normal,
                   .color = glm::clamp(glm::vec3(color), 0.0F, 1.0F),
                   .back = back,
                   .drawn = !back || material.double_sided,
                   .glows = emits && glm::length(material.emission *
                                                 glm::vec3(texel(scene_, material.emission_map, mesh, found))) > 0.8F};
    }
    return std::nullopt;
}

std::optional<Hit> Tracer::first_drawn(glm::vec3 origin, glm::vec3 direction) const {
    std::optional<Hit> hit = first(origin, direction);
    for (int layer = 0; hit && !hit->drawn && layer < most_layers; ++layer) {
        hit = first(origin, direction, hit->distance * step_past);
        if (hit) hit->back = true;
    }
    return hit;
}

}  // namespace doflab

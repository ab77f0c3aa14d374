#include "raster/occlusion_rays.hpp"

#include <algorithm>
#include <cmath>
#include <glm/gtc/constants.hpp>
#include <iterator>

#include "base/parallel.hpp"

namespace doflab {
namespace {

/// Even points on a disc, lifted to the hemisphere over it, fall as the cosine (Malley's method).
glm::vec3 ray_direction(glm::vec3 normal, int draw, std::uint32_t pixel) {
    // Roberts's sequence (2018), which each pixel starts at another place so that the error is noise and not bands.
    std::uint32_t bits = pixel * 0x9E3779B1U;
    bits = (bits ^ (bits >> 15)) * 0x85EBCA6BU;
    bits ^= bits >> 13;
    const glm::vec2 point = glm::fract(glm::dvec2(bits & 0xFFFFU, bits >> 16) / 65536.0 +
                                       1.0 * draw * glm::dvec2(0.7548776662466927, 0.5698402909980532));
    const glm::vec3 across =
        glm::normalize(glm::cross(normal, std::abs(normal.x) < 0.7F ? glm::vec3(1, 0, 0) : glm::vec3(0, 1, 0)));
    const float angle = glm::two_pi<float>() * point.y;
    return std::sqrt(point.x) * (std::cos(angle) * across + std::sin(angle) * glm::cross(normal, across)) +
           std::sqrt(1 - point.x) * normal;
}

}  // namespace

void OcclusionRays::place(const Look& look, std::optional<double> pose_s) {
    const Placing wanted{look.world_from_scene, look.stage, look.world_from_stage, pose_s};
    if (tracer_ && wanted == placing_) return;
    tracer_.reset();
    bent_.clear();
    std::vector<Part> parts;
    std::vector<bool> moves(scene_.instances.size());
    const std::vector<Rig::Pose> poses =
        pose_s ? scene_.rig.poses_at(*pose_s, scene_.origin) : std::vector<Rig::Pose>();
    for (std::size_t i = 0; i < poses.size(); ++i) {
        const Rig::Mover& mover = scene_.rig.movers[i];
        if (mover.instance >= 0) moves[mover.instance] = true;
        const Mesh& mesh = scene_.meshes[mover.mesh];
        if (mesh.bind.texels.empty()) {
            parts.push_back({&scene_, &mesh, look.world_from_scene * poses[i].scene_from_mesh[0]});
            continue;
        }
        Mesh& bent = bent_.emplace_back(mesh);
        for (std::size_t vertex = 0; vertex < bent.positions.size(); ++vertex)
            bent.positions[vertex] =
                poses[i].position_of(mesh.bind, static_cast<std::size_t>(mesh.bind_vertices[vertex]));
        parts.push_back({&scene_, &bent, look.world_from_scene});
    }
    for (std::size_t i = 0; i < moves.size(); ++i) {
        const Instance& instance = scene_.instances[i];
        if (!moves[i])
            parts.push_back({&scene_, &scene_.meshes[instance.mesh], look.world_from_scene * instance.scene_from_mesh});
    }
    std::erase_if(parts, [](const Part& part) { return part.mesh->indices.empty(); });
    if (look.stage) std::ranges::copy(parts_of(*look.stage, look.world_from_stage), std::back_inserter(parts));
    Progress unwatched;
    tracer_ = std::make_unique<Tracer>(std::move(parts), unwatched);
    placing_ = wanted;
}

Buffer OcclusionRays::cast(const Frame& draw, const CameraSetup& setup, const Look& look, double length_m) {
    const Camera& camera = setup.camera;
    place(look, camera.pose_s);
    const Image depth = draw.depth.texture->read(1);
    const Image normals = draw.normal.texture->read(3);
    const glm::mat3 axes = camera.axes();
    const glm::vec3 eye = eye_position(camera, setup.sample);
    const auto ray = [&](float u, float v) { return sample_ray(camera, setup.sample, {u, v}); };
    const glm::mat3 ray_from_pixel((ray(1, 0) - ray(0, 0)) / static_cast<float>(depth.width),
                                   (ray(0, 1) - ray(0, 0)) / static_cast<float>(depth.height), ray(0, 0));
    // A twentieth of a pixel, for each metre of depth, lifts a ray clear of its own surface.
    const float lift = 0.05F * glm::length(ray_from_pixel[1]);

    Image escapes(depth.width, depth.height, 1, 1);
    const auto cast_one = [&](std::size_t index) {
        const float z = depth.values[index];
        const glm::vec3 facing =
            axes * glm::vec3(normals.values[3 * index], normals.values[3 * index + 1], normals.values[3 * index + 2]);
        if (z >= camera.far_m || !(glm::length(facing) > 0)) return;
        const glm::vec3 normal = glm::normalize(facing);
        const glm::vec2 pixel(glm::ivec2(index % depth.width, index / depth.width));
        const glm::vec3 origin = eye + z * (ray_from_pixel * glm::vec3(pixel + 0.5F, 1) + lift * normal);
        const glm::vec3 direction = ray_direction(normal, setup.draw.index, static_cast<std::uint32_t>(index));
        if (tracer_->is_blocked(origin, direction, static_cast<float>(length_m))) escapes.values[index] = 0;
    };
    in_parallel(escapes.values.size(), cast_one, [](float) {});
    return {gl::make_texture(escapes, gl::Format::r16f), next_version()};
}

}  // namespace doflab

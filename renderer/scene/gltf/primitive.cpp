#include "scene/gltf/primitive.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "scene/gltf/accessor.hpp"
#include "scene/gltf/draco.hpp"

namespace doflab::gltf {
namespace {

std::vector<std::uint32_t> as_triangle_list(std::vector<std::uint32_t> indices, int mode) {
    if (mode == TINYGLTF_MODE_TRIANGLES) {
        indices.resize(indices.size() / 3 * 3);
        return indices;
    }
    std::vector<std::uint32_t> list;
    for (std::size_t i = 0; i + 2 < indices.size(); ++i) {
        if (mode == TINYGLTF_MODE_TRIANGLE_FAN) {
            list.insert(list.end(), {indices[0], indices[i + 1], indices[i + 2]});
        } else {
            list.insert(list.end(), {indices[i], indices[i + 1 + i % 2], indices[i + 2 - i % 2]});
        }
    }
    return list;
}

/// Returns the vertices that the indices use, in order, and makes the indices point into that list.
std::vector<std::uint32_t> keep_used_vertices(std::vector<std::uint32_t>& indices, std::size_t vertex_count) {
    for (const std::uint32_t index : indices) {
        if (index >= vertex_count) fail("a triangle uses vertex {}, but its mesh has only {}", index, vertex_count);
    }
    std::vector<std::uint32_t> used;
    if (vertex_count > indices.size() * 4) {  // a small part of a shared accessor, too large for a table
        used = indices;
        std::ranges::sort(used);
        used.erase(std::unique(used.begin(), used.end()), used.end());
        for (std::uint32_t& index : indices) {
            index = static_cast<std::uint32_t>(std::ranges::lower_bound(used, index) - used.begin());
        }
        return used;
    }
    std::vector<std::uint32_t> new_index(vertex_count, 0);
    for (const std::uint32_t index : indices) new_index[index] = 1;
    for (std::uint32_t vertex = 0; vertex < vertex_count; ++vertex) {
        if (new_index[vertex] == 0) continue;
        new_index[vertex] = static_cast<std::uint32_t>(used.size());
        used.push_back(vertex);
    }
    for (std::uint32_t& index : indices) index = new_index[index];
    return used;
}

class PrimitiveReader {
public:
    PrimitiveReader(Buffers& buffers, const tinygltf::Primitive& primitive)
        : buffers_(buffers), primitive_(primitive), draco_(decode_draco(buffers, primitive)) {}

    Mesh read(const Pose& pose, std::array<int, 2> uv_sets) {
        vertex_count_ = accessor_of("POSITION").size();
        Mesh mesh;
        mesh.indices = read_indices();
        used_ = keep_used_vertices(mesh.indices, vertex_count_);
        mesh.positions = morphed<glm::vec3>("POSITION", pose);
        mesh.normals = morphed<glm::vec3>("NORMAL", pose);
        if (!mesh.normals.empty()) mesh.tangents = morphed<glm::vec4>("TANGENT", pose);
        mesh.uv0 = morphed<glm::vec2>(fmt::format("TEXCOORD_{}", uv_sets[0]), pose);
        mesh.uv1 = morphed<glm::vec2>(fmt::format("TEXCOORD_{}", uv_sets[1]), pose);
        mesh.colors = morphed<glm::vec4>("COLOR_0", pose);
        if (pose.bends) keep_bind_pose(mesh, pose);
        if (!pose.scene_from_bind.empty()) skin(mesh, pose.scene_from_bind);
        return mesh;
    }

private:
    Accessor accessor_of(const std::string& name) {
        const int index = primitive_.attributes.at(name);
        if (draco_ && draco_->attributes.contains(name)) return {buffers_, index, draco_->attributes[name]};
        return {buffers_, index};
    }

    std::vector<std::uint32_t> read_indices() {
        if (draco_) return std::move(draco_->indices);
        std::vector<std::uint32_t> indices;
        if (primitive_.indices < 0) {
            indices.resize(vertex_count_);
            std::iota(indices.begin(), indices.end(), 0);
        } else {
            const Accessor accessor(buffers_, primitive_.indices);
            accessor.require_indices();
            indices.resize(accessor.size());
            for (std::size_t i = 0; i < indices.size(); ++i) indices[i] = accessor.index_at(i);
        }
        return as_triangle_list(std::move(indices), primitive_.mode);
    }

    /// Empty if the primitive lacks it.
    template <typename Vector>
    std::vector<Vector> attribute(const std::string& name) {
        if (!primitive_.attributes.contains(name)) return {};
        const Accessor accessor = accessor_of(name);
        accessor.require(std::min(Vector::length(), 3), 4, vertex_count_, name);
        std::vector<Vector> values(used_.size());
        for (std::size_t i = 0; i < used_.size(); ++i) values[i] = Vector(accessor.vector_at(used_[i]));
        return values;
    }

    template <typename Vector>
    std::vector<Vector> morphed(const std::string& name, const Pose& pose) {
        std::vector<Vector> values = attribute<Vector>(name);
        for (std::size_t t = 0; t < std::min(pose.morph_weights.size(), primitive_.targets.size()); ++t) {
            const auto weight = static_cast<float>(pose.morph_weights[t]);
            if (weight == 0 || !primitive_.targets[t].contains(name)) continue;
            const Accessor offsets(buffers_, primitive_.targets[t].at(name));
            offsets.require(2, 4, vertex_count_, "a morph target");
            for (std::size_t i = 0; i < values.size(); ++i) {
                values[i] += weight * Vector(glm::vec4(glm::vec3(offsets.vector_at(used_[i])), 0));
            }
        }
        return values;
    }

    /// Targets whose weights never change are in the bind pose already.
    void keep_bind_pose(Mesh& mesh, const Pose& pose) {
        constexpr std::size_t most_texels = 30'000'000;  // what one texture holds
        BindPose& bind = mesh.bind;
        bind = {.morph_targets = pose.morphs ? static_cast<int>(primitive_.targets.size()) : 0,
                .has_normals = !mesh.normals.empty()};
        const std::size_t each = bind.texels_each();
        if (each * used_.size() > most_texels) {
            fail(
                "has a mesh of {} vertices with {} morph targets, which is too much to play. Set scene.animation to "
                "none",
                used_.size(), bind.morph_targets);
        }
        bind.texels.resize(each * used_.size());
        for (const int part : {0, 1}) {
            const std::string name = part == 0 ? "POSITION" : "NORMAL";
            const std::vector<glm::vec3> values = pose.morphs ? attribute<glm::vec3>(name)
                                                  : part == 0 ? mesh.positions
                                                              : mesh.normals;
            for (std::size_t i = 0; i < values.size(); ++i) bind.texels[i * each + part] = {values[i], 0};
            for (std::size_t target = 0; std::cmp_less(target, bind.morph_targets); ++target) {
                if (!primitive_.targets[target].contains(name)) continue;
                const Accessor offsets(buffers_, primitive_.targets[target].at(name));
                offsets.require(2, 4, vertex_count_, "a morph target");
                for (std::size_t i = 0; i < used_.size(); ++i)
                    bind.texels[i * each + 4 + 2 * target + part] = offsets.vector_at(used_[i]);
            }
        }
        mesh.bind_vertices.resize(used_.size());
        std::iota(mesh.bind_vertices.begin(), mesh.bind_vertices.end(), 0.0F);
    }

    void skin(Mesh& mesh, std::span<const glm::mat4> scene_from_bind) {
        std::vector<glm::mat4> blends(used_.size(), glm::mat4(0));
        for (int set = 0;; ++set) {
            const auto joints = attribute<glm::vec4>(fmt::format("JOINTS_{}", set));
            const auto weights = attribute<glm::vec4>(fmt::format("WEIGHTS_{}", set));
            if (joints.empty() || weights.empty()) break;
            for (std::size_t i = 0; i < blends.size(); ++i) {
                for (int c = 0; c < 4; ++c) {
                    if (weights[i][c] == 0) continue;
                    const float joint = joints[i][c];
                    if (!(joint >= 0 && joint < static_cast<float>(scene_from_bind.size()))) {
                        fail("a vertex follows joint {}, but its skin has only {}", joint, scene_from_bind.size());
                    }
                    blends[i] += scene_from_bind[static_cast<std::size_t>(joint)] * weights[i][c];
                    if (!mesh.bind.texels.empty()) mesh.bind.pull(i, static_cast<int>(joint), weights[i][c]);
                }
            }
        }
        std::size_t mirrored = 0;
        for (std::size_t i = 0; i < blends.size(); ++i) {
            // The corner of the blend is the sum of the weights, which quantizing leaves short of 1.
            const glm::mat4 blend = blends[i][3][3] > 0 ? blends[i] / blends[i][3][3] : scene_from_bind[0];
            const glm::mat3 linear(blend);
            const float handedness = glm::determinant(linear) < 0 ? -1 : 1;
            mirrored += handedness < 0;
            mesh.positions[i] = blend * glm::vec4(mesh.positions[i], 1);
            if (!mesh.normals.empty()) mesh.normals[i] = mesh.normals[i] * glm::inverse(linear);
            if (mesh.tangents.empty()) continue;
            mesh.tangents[i] = {linear * glm::vec3(mesh.tangents[i]), mesh.tangents[i].w * handedness};
        }
        if (mirrored * 2 > blends.size()) std::ranges::reverse(mesh.indices);
    }

    Buffers& buffers_;
    const tinygltf::Primitive& primitive_;
    std::optional<DracoMesh> draco_;
    std::size_t vertex_count_ = 0;
    std::vector<std::uint32_t> used_;
};

}  // namespace

std::uint64_t declared_triangles(const tinygltf::Model& model, const tinygltf::Primitive& primitive) {
    const auto positions = primitive.attributes.find("POSITION");
    if (positions == primitive.attributes.end()) return 0;
    const int counted = primitive.indices >= 0 ? primitive.indices : positions->second;
    const std::uint64_t corners = item(model.accessors, counted, "accessor").count;
    if (primitive.mode == TINYGLTF_MODE_TRIANGLES) return corners / 3;
    const bool chained = primitive.mode == TINYGLTF_MODE_TRIANGLE_STRIP || primitive.mode == TINYGLTF_MODE_TRIANGLE_FAN;
    return chained && corners > 2 ? corners - 2 : 0;
}

Mesh read_primitive(Buffers& buffers, const tinygltf::Primitive& primitive, const Pose& pose,
                    std::array<int, 2> uv_sets) {
    return PrimitiveReader(buffers, primitive).read(pose, uv_sets);
}

}  // namespace doflab::gltf

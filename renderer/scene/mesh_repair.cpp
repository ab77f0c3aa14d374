#include "scene/mesh_repair.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <numeric>
#include <span>

namespace doflab {
namespace {

constexpr std::uint32_t none = ~0U;

template <typename Action>
void for_each_attribute(Mesh& mesh, Action action) {
    const auto if_present = [&](auto&... attributes) { ((attributes.empty() ? void() : action(attributes)), ...); };
    if_present(mesh.positions, mesh.normals, mesh.tangents, mesh.uv0, mesh.uv1, mesh.colors, mesh.bind_vertices);
}

/// `new_index` is `none` for a vertex that goes.
void renumber_vertices(Mesh& mesh, const std::vector<std::uint32_t>& new_index, std::size_t new_count) {
    for_each_attribute(mesh, [&]<typename Value>(std::vector<Value>& values) {
        std::vector<Value> kept(new_count);
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (new_index[i] != none) kept[new_index[i]] = values[i];
        }
        values = std::move(kept);
    });
    for (std::uint32_t& index : mesh.indices) index = new_index[index];
}

template <typename Vector>
bool is_moderate(Vector vector) {
    return glm::all(glm::lessThan(glm::abs(vector), Vector(1e18F)));
}

/// Answers which normal a corner gets from the triangles that meet at its position.
class CornerNormals {
public:
    CornerNormals(const Mesh& mesh, float crease_angle_rad) : least_cosine_(std::cos(crease_angle_rad)) {
        const auto position = [&](std::size_t corner) { return glm::dvec3(mesh.positions[mesh.indices[corner]]); };
        for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
            faces_.push_back(unit_or_zero(glm::cross(position(i + 1) - position(i), position(i + 2) - position(i))));
        }
        if (crease_angle_rad <= 0) return;
        for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
            const std::size_t first = i - i % 3;
            angles_.push_back(corner_angle(position(first + (i + 2) % 3), position(i), position(first + (i + 1) % 3)));
        }
        group_corners_by_position(mesh);
    }

    glm::vec3 at(std::size_t corner) const {
        const glm::vec3 face = faces_[corner / 3];
        glm::vec3 sum(0);
        for (const std::uint32_t other : corners_around(corner)) {
            if (glm::dot(faces_[other / 3], face) >= least_cosine_) sum += faces_[other / 3] * angles_[other];
        }
        if (sum != glm::vec3(0)) return unit_or_zero(sum);
        return face != glm::vec3(0) ? face : glm::vec3(0, 1, 0);
    }

private:
    void group_corners_by_position(const Mesh& mesh) {
        std::vector<glm::vec3> positions = mesh.positions;
        for (glm::vec3& position : positions) position += 0.0F;  // -0 becomes 0, as they are compared by their bits
        std::vector<std::uint32_t> point_of_vertex(positions.size());
        const std::size_t points =
            meshopt_generateVertexRemap(point_of_vertex.data(), mesh.indices.data(), mesh.indices.size(),
                                        positions.data(), positions.size(), sizeof(glm::vec3));
        group_start_.assign(points + 1, 0);
        for (const std::uint32_t vertex : mesh.indices) {
            point_of_corner_.push_back(point_of_vertex[vertex]);
            ++group_start_[point_of_vertex[vertex]];
        }
        std::partial_sum(group_start_.begin(), group_start_.end(), group_start_.begin());
        grouped_corners_.resize(mesh.indices.size());
        for (std::uint32_t corner = 0; corner < mesh.indices.size(); ++corner) {
            grouped_corners_[--group_start_[point_of_corner_[corner]]] = corner;
        }
    }

    std::span<const std::uint32_t> corners_around(std::size_t corner) const {
        if (point_of_corner_.empty()) return {};
        const std::uint32_t point = point_of_corner_[corner];
        const std::size_t count = group_start_[point + 1] - group_start_[point];
        // The hub of a large fan would take quadratic time; its thin triangles look the same left flat.
        constexpr std::size_t most_corners = 256;
        return std::span(grouped_corners_).subspan(group_start_[point], count <= most_corners ? count : 0);
    }

    float least_cosine_;
    std::vector<glm::vec3> faces_;
    std::vector<float> angles_;
    std::vector<std::uint32_t> point_of_corner_;
    std::vector<std::uint32_t> group_start_;
    std::vector<std::uint32_t> grouped_corners_;
};

std::size_t drop_unusable_triangles(Mesh& mesh) {
    const std::size_t before = mesh.indices.size() / 3;
    std::vector<std::uint32_t> new_index(mesh.positions.size(), none);
    std::uint32_t vertices = 0;
    std::size_t kept = 0;
    for (std::size_t triangle = 0; triangle < before; ++triangle) {
        const std::span corners(&mesh.indices[triangle * 3], 3);
        if (!std::ranges::all_of(corners, [&](std::uint32_t i) { return is_moderate(mesh.positions[i]); })) continue;
        for (const std::uint32_t vertex : corners) {
            if (new_index[vertex] == none) new_index[vertex] = vertices++;
            mesh.indices[kept++] = vertex;
        }
    }
    mesh.indices.resize(kept);
    if (vertices < mesh.positions.size()) renumber_vertices(mesh, new_index, vertices);
    return before - kept / 3;
}

}  // namespace

glm::vec3 unit_or_zero(glm::dvec3 vector) {
    const double length = glm::length(vector);
    return length > 0 && std::isfinite(length) ? vector / length : glm::dvec3(0);
}

float corner_angle(glm::dvec3 before, glm::dvec3 corner, glm::dvec3 after) {
    return std::acos(std::clamp(glm::dot(unit_or_zero(after - corner), unit_or_zero(before - corner)), -1.0F, 1.0F));
}

bool is_finite(const glm::mat4& matrix) {
    return is_moderate(matrix[0]) && is_moderate(matrix[1]) && is_moderate(matrix[2]) && is_moderate(matrix[3]);
}

bool is_usable_position(glm::vec3 position) {
    return is_moderate(position);
}

void weld_vertices(Mesh& mesh) {
    if (mesh.indices.empty()) return;
    std::vector<meshopt_Stream> streams;
    for_each_attribute(mesh, [&]<typename Value>(std::vector<Value>& values) {
        streams.push_back({values.data(), sizeof(Value), sizeof(Value)});
    });
    std::vector<std::uint32_t> new_index(mesh.positions.size());
    const std::size_t count = meshopt_generateVertexRemapMulti(
        new_index.data(), mesh.indices.data(), mesh.indices.size(), new_index.size(), streams.data(), streams.size());
    renumber_vertices(mesh, new_index, count);
}

std::size_t repair_values(Mesh& mesh) {
    const std::size_t dropped = drop_unusable_triangles(mesh);
    for (glm::vec3& normal : mesh.normals) normal = unit_or_zero(normal);
    for (glm::vec4& tangent : mesh.tangents) tangent = {unit_or_zero(glm::vec3(tangent)), tangent.w < 0 ? -1 : 1};
    if (std::ranges::any_of(mesh.tangents, [](glm::vec3 tangent) { return tangent == glm::vec3(0); })) {
        mesh.tangents = {};
    }
    for (auto* uvs : {&mesh.uv0, &mesh.uv1}) {
        for (glm::vec2& uv : *uvs) uv = is_moderate(uv) ? uv : glm::vec2(0);
    }
    for (glm::vec4& color : mesh.colors) color = is_moderate(color) ? glm::max(color, 0.0F) : glm::vec4(1);
    return dropped;
}

void complete_normals(Mesh& mesh, float crease_angle_rad, const std::function<void()>& keep_going) {
    mesh.normals.resize(mesh.positions.size(), glm::vec3(0));
    std::vector<bool> missing;
    for (const glm::vec3& normal : mesh.normals) missing.push_back(normal == glm::vec3(0));
    if (std::find(missing.begin(), missing.end(), true) == missing.end()) return;

    const CornerNormals normals(mesh, crease_angle_rad);
    std::vector<std::uint32_t> next_copy(mesh.positions.size(), none);  // chains a vertex's copies, newest first
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        if (corner % 65536 == 0) keep_going();
        const std::uint32_t vertex = mesh.indices[corner];
        if (!missing[vertex]) continue;
        const glm::vec3 normal = normals.at(corner);
        if (mesh.normals[vertex] == glm::vec3(0)) mesh.normals[vertex] = normal;

        constexpr int copies_to_try = 16;
        std::uint32_t copy = vertex;
        for (int tried = 1; copy != none && glm::dot(mesh.normals[copy], normal) < 0.99999F; ++tried) {
            copy = tried < copies_to_try ? next_copy[copy] : none;
        }
        if (copy == none) {
            copy = static_cast<std::uint32_t>(mesh.positions.size());
            for_each_attribute(mesh, [&](auto& values) { values.push_back(values[vertex]); });
            mesh.normals[copy] = normal;
            next_copy.push_back(next_copy[vertex]);
            next_copy[vertex] = copy;
        }
        mesh.indices[corner] = copy;
    }
}

}  // namespace doflab

#include "viewfinder/shape.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "base/quantile.hpp"
#include "optics/lens.hpp"

namespace doflab {
namespace {

struct Triangle {
    std::array<glm::vec3, 3> corners;

    glm::dvec3 across() const {
        return glm::cross(glm::dvec3(corners[1] - corners[0]), glm::dvec3(corners[2] - corners[0]));
    }
    double area() const { return 0.5 * glm::length(across()); }
    glm::vec3 middle() const { return (corners[0] + corners[1] + corners[2]) / 3.0F; }
};

/// Visits every `stride`-th triangle, anticlockwise from its front.
template <typename Visit>
void for_triangles(const Scene& scene, const glm::mat3& turn, std::size_t stride, const Visit& visit) {
    std::size_t first = 0;
    for (const Instance& instance : scene.instances) {
        const Mesh& mesh = scene.meshes[instance.mesh];
        const glm::mat4 transform = glm::mat4(turn) * instance.scene_from_mesh;
        const std::size_t second = glm::determinant(glm::dmat3(transform)) < 0 ? 2 : 1;
        const auto corner = [&](std::size_t i) -> glm::vec3 {
            return transform * glm::vec4(mesh.positions[mesh.indices[i]], 1);
        };
        for (; first < mesh.indices.size(); first += 3 * stride)
            visit(Triangle{{corner(first), corner(first + second), corner(first + 3 - second)}});
        first -= mesh.indices.size();
    }
}

/// About `count` triangles, each as often as its weight says.
template <typename Weigh>
std::vector<Triangle> sample_triangles(const Scene& scene, const glm::mat3& turn, int count, const Weigh& weigh) {
    const std::size_t stride = scene.triangles / 300'000 + 1;
    double total = 0;
    for_triangles(scene, turn, stride, [&](const Triangle& triangle) { total += weigh(triangle); });
    std::vector<Triangle> sample;
    if (total <= 0) return sample;
    double due = 0.5;
    for_triangles(scene, turn, stride, [&](const Triangle& triangle) {
        due += weigh(triangle) / total * count;
        while (static_cast<double>(sample.size()) + 1 <= due) sample.push_back(triangle);
    });
    return sample;
}

glm::vec3 median_of(const std::vector<glm::vec3>& points) {
    return {quantile(points, 0, 0.5), quantile(points, 1, 0.5), quantile(points, 2, 0.5)};
}

/// The bounds of what stands up and is not far from most of that.
Bounds standing_part(const std::vector<SurfacePoint>& points) {
    std::vector<glm::vec3> standing;
    for (const SurfacePoint& point : points) {
        if (std::abs(point.normal.y) < 0.9F) standing.push_back(point.position);
    }
    Bounds bounds;
    if (standing.size() < 20) return bounds;
    const glm::vec3 middle = median_of(standing);
    std::vector<float> distances;
    distances.reserve(standing.size());
    for (const glm::vec3& point : standing) distances.push_back(glm::distance(point, middle));
    const float reach = 3 * quantile(distances, 0.75);
    for (const glm::vec3& point : standing) {
        if (glm::distance(point, middle) <= reach) bounds.include(point);
    }
    return bounds;
}

}  // namespace

Bounds body_bounds(const Scene& scene) {
    // Weighed by their sides' length, neither a dense speck nor a bare ground decides where the middle is.
    std::vector<glm::vec3> middles;
    for (const Triangle& triangle :
         sample_triangles(scene, glm::mat3(1), 501, [](const Triangle& t) { return std::sqrt(t.area()); }))
        middles.push_back(triangle.middle());
    if (middles.empty()) return scene.bounds;
    const auto from_median = [median = median_of(middles)](glm::vec3 point) { return glm::distance(point, median); };
    const glm::vec3 middle = std::ranges::min(middles, {}, from_median);

    // Shells round the middle, each twice as far out as the last.
    struct Shell {
        Bounds bounds;
        float nearest = INFINITY;
        double solid_angle = 0;
    };
    std::map<int, Shell> shells;
    for_triangles(scene, glm::mat3(1), 1, [&](const Triangle& triangle) {
        Bounds box;
        for (const glm::vec3& corner : triangle.corners) box.include(corner);
        const float distance = std::max(glm::distance(middle, glm::clamp(middle, box.min, box.max)), 1e-18F);
        Shell& shell = shells[std::ilogb(distance)];
        shell.bounds.include(box);
        shell.nearest = std::min(shell.nearest, distance);
        shell.solid_angle += triangle.area() / distance / distance;
    });

    std::vector<float> distances;
    distances.reserve(middles.size());
    for (const glm::vec3& point : middles) distances.push_back(glm::distance(point, middle));
    const float most_within = quantile(distances, 0.6);
    constexpr float gap_in_radii = 6;
    constexpr double looks_small = 0.05;  // steradians
    Bounds body;
    for (const auto& [exponent, shell] : shells) {
        const bool apart = !body.empty() && shell.nearest > std::max(most_within, gap_in_radii * body.radius());
        if (!apart || shell.solid_angle > looks_small) body.include(shell.bounds);
    }
    return body;
}

Shape measure_shape(const Scene& scene, const Bounds& body, const glm::mat3& turn) {
    Shape shape{.body = body.transformed(glm::mat4(turn))};
    const std::vector<Triangle> sample = sample_triangles(scene, turn, 3000, [&](const Triangle& triangle) {
        return shape.body.grown(1.01F).contains(triangle.middle()) ? std::sqrt(std::sqrt(triangle.area())) : 0;
    });
    for (const Triangle& triangle : sample) {
        const auto index = static_cast<unsigned>(shape.points.size() + 1);
        const auto along = static_cast<float>(std::sqrt(radical_inverse(index, 2)));
        const auto [a, b, c] = triangle.corners;
        shape.points.push_back({glm::mix(a, glm::mix(b, c, static_cast<float>(radical_inverse(index, 3))), along),
                                glm::normalize(triangle.across())});
    }
    const Bounds standing = standing_part(shape.points);
    const bool small = !standing.empty() && standing.radius() > 0 && standing.radius() < 0.3F * shape.body.radius();
    shape.subject = small ? standing : shape.body;
    for (const Triangle& triangle : sample) {
        for (const glm::vec3& corner : triangle.corners) {
            if (shape.subject.grown(1.1F).contains(corner)) shape.outline.push_back(corner);
        }
    }
    if (shape.outline.size() < 8) {
        for (int i = 0; i < 8; ++i) shape.outline.push_back(shape.subject.corner(i));
    }
    return shape;
}

}  // namespace doflab

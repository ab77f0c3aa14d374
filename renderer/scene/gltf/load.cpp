#include "scene/gltf/load.hpp"

#include "scene/gltf/accessor.hpp"
#include "scene/gltf/animations.hpp"
#include "scene/gltf/materials.hpp"
#include "scene/gltf/nodes.hpp"
#include "scene/gltf/primitive.hpp"

namespace doflab::gltf {
namespace {

constexpr float flat = 0;  // the crease angle: glTF asks for flat shading where normals are missing

class Loader {
public:
    Loader(Document& document, SceneBuilder& builder)
        : document_(document),
          model_(document.model),
          builder_(builder),
          buffers_(document, builder),
          materials_(document, buffers_, builder) {}

    void load() {
        pose_nodes(
            document_, buffers_, [this](const tinygltf::Node& node) { return triangles_of(node); }, builder_);
        const std::vector<PlacedNode> nodes = place_nodes(model_);
        std::uint64_t triangles = 0;
        for (const PlacedNode& placed : nodes) {
            triangles += triangles_of(model_.nodes[placed.index]);
            check_triangle_limit(triangles);
        }
        for (const PlacedNode& placed : nodes) {
            const auto done = static_cast<float>(&placed - nodes.data()) / static_cast<float>(nodes.size());
            builder_.report(0.1F + 0.85F * done);
            add_camera_and_light(model_, placed, builder_);
            if (triangles_of(model_.nodes[placed.index]) > 0) add_instances(placed);
        }
    }

private:
    std::uint64_t triangles_of(const tinygltf::Node& node) {
        if (node.mesh < 0) return 0;
        const auto [known, is_new] = triangles_of_mesh_.try_emplace(node.mesh, 0);
        if (is_new) {
            for (const tinygltf::Primitive& primitive : item(model_.meshes, node.mesh, "mesh").primitives) {
                const std::uint64_t triangles = declared_triangles(model_, primitive);
                if (primitive.mode < TINYGLTF_MODE_TRIANGLES) builder_.warn("points and lines are not drawn");
                known->second += triangles;
            }
            check_triangle_limit(known->second);
        }
        return known->second * instance_count(model_, node);
    }

    std::vector<glm::mat4> joint_transforms(const tinygltf::Skin& skin) {
        if (all_nodes_.empty()) all_nodes_ = place_all_nodes(model_);
        std::vector<glm::mat4> transforms;
        transforms.reserve(skin.joints.size());
        for (const int joint : skin.joints) transforms.push_back(item(all_nodes_, joint, "node"));
        if (skin.inverseBindMatrices < 0) return transforms;
        const Accessor joint_from_bind(buffers_, skin.inverseBindMatrices);
        joint_from_bind.require(16, 16, transforms.size(), "a skin");
        for (std::size_t i = 0; i < transforms.size(); ++i) transforms[i] *= joint_from_bind.matrix_at(i);
        return transforms;
    }

    /// A skin counts only for a primitive that has weights for it.
    static bool is_skinned(const tinygltf::Node& node, const tinygltf::Primitive& primitive) {
        return node.skin >= 0 && primitive.attributes.contains("JOINTS_0") &&
               primitive.attributes.contains("WEIGHTS_0");
    }

    struct Part {
        int mesh = -1;
        bool skinned = false;  // and so already in the scene's space
    };

    const std::vector<Part>& parts_of(const tinygltf::Node& node) {
        const tinygltf::Mesh& source = model_.meshes[node.mesh];
        const std::vector<double>& weights = node.weights.empty() ? source.weights : node.weights;
        const auto [known, is_new] = parts_.try_emplace({node.mesh, node.skin, weights});
        if (!is_new) return known->second;

        std::vector<glm::mat4> joints;
        if (node.skin >= 0) joints = joint_transforms(item(model_.skins, node.skin, "skin"));
        for (const tinygltf::Primitive& primitive : source.primitives) {
            if (declared_triangles(model_, primitive) == 0) continue;
            const bool skinned = !joints.empty() && is_skinned(node, primitive);
            const Materials::Added material = materials_.get(primitive.material);
            const Pose pose{weights, std::span(joints).first(skinned ? joints.size() : 0)};
            Mesh mesh = read_primitive(buffers_, primitive, pose, material.uv_sets);
            mesh.material = material.index;
            known->second.push_back({builder_.add_mesh(std::move(mesh), flat), skinned});
        }
        return known->second;
    }

    void add_instances(const PlacedNode& placed) {
        const tinygltf::Node& node = model_.nodes[placed.index];
        const std::vector<glm::mat4> instances = instance_transforms(buffers_, node);
        for (const Part& part : parts_of(node)) {
            for (const glm::dmat4 instance : instances) {
                builder_.report(0);
                builder_.add_instance(part.mesh, part.skinned ? instance : placed.scene_from_node * instance);
            }
        }
    }

    Document& document_;
    const tinygltf::Model& model_;
    SceneBuilder& builder_;
    Buffers buffers_;
    Materials materials_;
    std::vector<glm::mat4> all_nodes_;
    std::map<int, std::uint64_t> triangles_of_mesh_;
    std::map<std::tuple<int, int, std::vector<double>>, std::vector<Part>> parts_;  // by mesh, skin and morph weights
};

}  // namespace

void load(std::string_view bytes, SceneBuilder& builder) {
    Document document = parse_document(bytes);
    for (const std::string& warning : document.warnings) builder.warn(warning);
    Loader(document, builder).load();
}

}  // namespace doflab::gltf

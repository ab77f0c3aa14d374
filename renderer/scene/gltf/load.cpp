#include "scene/gltf/load.hpp"

#include <algorithm>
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
        if (Rig& rig = builder_.rig(); !rig.tracks.empty()) {
            rig.nodes = rig_nodes(model_);
            moving_nodes_ = rig.moving_nodes();
        }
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

    std::vector<Rig::Joint> joints_of(const tinygltf::Skin& skin) {
        std::vector<Rig::Joint> joints;
        for (const int node : skin.joints) {
            item(model_.nodes, node, "node");
            joints.push_back({node});
        }
        if (skin.inverseBindMatrices < 0) return joints;
        const Accessor joint_from_bind(buffers_, skin.inverseBindMatrices);
        joint_from_bind.require(16, 16, joints.size(), "a skin");
        for (std::size_t i = 0; i < joints.size(); ++i) joints[i].node_from_mesh = joint_from_bind.matrix_at(i);
        return joints;
    }

    bool moves(int node) const { return !moving_nodes_.empty() && moving_nodes_[node]; }

    /// -1 if its weights never change.
    int morph_track_of(int node) {
        const std::vector<Track>& tracks = builder_.rig().tracks;
        const auto found = std::ranges::find_if(tracks, [&](const Track& track) {
            return track.node == node && track.property == Track::Property::weights;
        });
        return found == tracks.end() ? -1 : static_cast<int>(found - tracks.begin());
    }

    /// A skin counts only for a primitive that has weights for it.
    static bool is_skinned(const tinygltf::Node& node, const tinygltf::Primitive& primitive) {
        return node.skin >= 0 && primitive.attributes.contains("JOINTS_0") &&
               primitive.attributes.contains("WEIGHTS_0");
    }

    struct Part {
        int mesh = -1;
        bool skinned = false;                   // and so already in the scene's space
        std::vector<Rig::Joint> moving_joints;  // its skin's, if anything bends it
    };

    const std::vector<Part>& parts_of(const tinygltf::Node& node, bool morphs) {
        const tinygltf::Mesh& source = model_.meshes[node.mesh];
        const std::vector<double>& weights = node.weights.empty() ? source.weights : node.weights;
        const auto [known, is_new] = parts_.try_emplace({node.mesh, node.skin, weights, morphs});
        if (!is_new) return known->second;

        std::vector<Rig::Joint> joints;
        if (node.skin >= 0) joints = joints_of(item(model_.skins, node.skin, "skin"));
        if (!joints.empty() && all_nodes_.empty()) all_nodes_ = place_all_nodes(model_);
        std::vector<glm::mat4> transforms;
        transforms.reserve(joints.size());
        for (const Rig::Joint& joint : joints)
            transforms.push_back(all_nodes_[joint.node] * glm::mat4(joint.node_from_mesh));
        const bool joints_move =
            std::ranges::any_of(joints, [&](const Rig::Joint& joint) { return moves(joint.node); });
        for (const tinygltf::Primitive& primitive : source.primitives) {
            if (declared_triangles(model_, primitive) == 0) continue;
            const bool skinned = !joints.empty() && is_skinned(node, primitive);
            const Materials::Added material = materials_.get(primitive.material);
            const Pose pose{weights, std::span(transforms).first(skinned ? joints.size() : 0),
                            morphs || (skinned && joints_move), morphs};
            Mesh mesh = read_primitive(buffers_, primitive, pose, material.uv_sets);
            mesh.material = material.index;
            known->second.push_back({builder_.add_mesh(std::move(mesh), flat), skinned,
                                     skinned && pose.bends ? joints : std::vector<Rig::Joint>()});
        }
        return known->second;
    }

    void add_instances(const PlacedNode& placed) {
        const tinygltf::Node& node = model_.nodes[placed.index];
        const std::vector<glm::mat4> instances = instance_transforms(buffers_, node);
        const int morph_track = morph_track_of(placed.index);
        for (const Part& part : parts_of(node, morph_track >= 0)) {
            for (const glm::dmat4 instance : instances) {
                builder_.report(0);
                Rig::Mover mover{.joints = part.moving_joints, .morph_track = morph_track};
                if (!part.skinned && (moves(placed.index) || morph_track >= 0))
                    mover.joints = {{placed.index, instance}};
                builder_.add_instance(part.mesh, part.skinned ? instance : placed.scene_from_node * instance,
                                      std::move(mover));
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
    std::vector<bool> moving_nodes_;
    // By mesh, skin, morph weights, and whether those change.
    std::map<std::tuple<int, int, std::vector<double>, bool>, std::vector<Part>> parts_;
};

}  // namespace

void load(std::string_view bytes, SceneBuilder& builder) {
    Document document = parse_document(bytes);
    for (const std::string& warning : document.warnings) builder.warn(warning);
    Loader(document, builder).load();
}

}  // namespace doflab::gltf

#include "scene/gltf/nodes.hpp"

#include <algorithm>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "base/limits.hpp"
#include "scene/gltf/accessor.hpp"

namespace doflab::gltf {
namespace {

constexpr glm::vec4 no_rotation(0, 0, 0, 1);

glm::dmat4 compose(glm::dvec3 translation, glm::vec4 rotation, glm::vec3 scale) {
    glm::dmat4 matrix = glm::mat4_cast(glm::normalize(glm::dquat(rotation.w, rotation.x, rotation.y, rotation.z)));
    for (int axis = 0; axis < 3; ++axis) matrix[axis] *= scale[axis];
    matrix[3] = {translation, 1};
    return matrix;
}

glm::dmat4 parent_from_node(const tinygltf::Model& model, int index) {
    const tinygltf::Node& node = model.nodes[index];
    const auto fits = [](const std::vector<double>& numbers, std::size_t size) {
        return numbers.empty() || numbers.size() == size;
    };
    if (!fits(node.matrix, 16) || !fits(node.translation, 3) || !fits(node.rotation, 4) || !fits(node.scale, 3)) {
        fail("node {} has a transform with the wrong count of numbers", index);
    }
    if (node.matrix.empty()) {
        return compose(node.translation.empty() ? glm::dvec3(0) : glm::make_vec3(node.translation.data()),
                       vector(node.rotation, no_rotation), vector(node.scale, glm::vec4(1)));
    }
    glm::dmat4 matrix(1);
    for (int i = 0; i < 16; ++i) {
        if (i % 4 != 3) matrix[i / 4][i % 4] = node.matrix[i];  // the last row is fixed
    }
    return matrix;
}

class Walk {
public:
    Walk(const tinygltf::Model& model, bool with_hidden) : model_(model), with_hidden_(with_hidden) {}

    std::vector<PlacedNode> from(const std::vector<int>& roots) {
        for (const int root : roots) visit(root, glm::dmat4(1));
        return std::move(placed_);
    }

private:
    void visit(int index, const glm::dmat4& scene_from_parent) {
        const tinygltf::Node& node = item(model_.nodes, index, "node");
        if (std::ranges::find(ancestors_, index) != ancestors_.end()) fail("node {} is its own descendant", index);
        if (std::ssize(ancestors_) >= limits::nesting) {
            fail("has nodes nested deeper than the limit of {}", limits::nesting);
        }
        // glTF forbids a second parent. It does no harm unless the repeats multiply.
        constexpr std::size_t most_repeats = 1'000'000;
        if (placed_.size() > model_.nodes.size() + most_repeats) {
            fail("has nodes with several parents, which repeat them over a million times");
        }
        const Value& visible = member(extension(node.extensions, "KHR_node_visibility"), "visible");
        if (!with_hidden_ && visible.IsBool() && !visible.Get<bool>()) return;

        const glm::dmat4 scene_from_node = scene_from_parent * parent_from_node(model_, index);
        placed_.push_back({index, scene_from_node});
        ancestors_.push_back(index);
        for (const int child : node.children) visit(child, scene_from_node);
        ancestors_.pop_back();
    }

    const tinygltf::Model& model_;
    bool with_hidden_;
    std::vector<int> ancestors_;
    std::vector<PlacedNode> placed_;
};

std::vector<int> parentless_nodes(const tinygltf::Model& model) {
    std::vector<bool> has_parent(model.nodes.size());
    for (const tinygltf::Node& node : model.nodes) {
        for (const int child : node.children) {
            item(model.nodes, child, "node");
            has_parent[child] = true;
        }
    }
    std::vector<int> roots;
    for (int i = 0; i < std::ssize(model.nodes); ++i) {
        if (!has_parent[i]) roots.push_back(i);
    }
    return roots;
}

int instance_accessor(const tinygltf::Node& node, const std::string& name) {
    return whole_number(member(member(extension(node.extensions, "EXT_mesh_gpu_instancing"), "attributes"), name));
}

SceneCamera camera_of(const tinygltf::Model& model, const PlacedNode& placed) {
    const tinygltf::Node& node = model.nodes[placed.index];
    const tinygltf::Camera& source = item(model.cameras, node.camera, "camera");
    const std::string& name = node.name.empty() ? source.name : node.name;
    SceneCamera camera{.name = name.empty() ? fmt::format("Camera {}", node.camera + 1) : printable(name),
                       .forward = -glm::normalize(glm::vec3(placed.scene_from_node[2])),
                       .up = glm::normalize(glm::vec3(placed.scene_from_node[1]))};
    if (source.type == "orthographic") {
        camera.orthographic_half_height = std::abs(static_cast<float>(source.orthographic.ymag));
    } else {
        camera.vertical_fov_rad = static_cast<float>(source.perspective.yfov);
    }
    return camera;
}

Light light_of(const tinygltf::Light& source, const glm::mat4& scene_from_node) {
    Light light{.direction = -glm::normalize(glm::vec3(scene_from_node[2])),
                .intensity = glm::max(vector(source.color, glm::vec4(1)) * static_cast<float>(source.intensity), 0.0F),
                .range = std::max(static_cast<float>(source.range), 0.0F)};
    if (source.type == "directional") light.kind = Light::Kind::directional;
    if (source.type == "spot") {
        light.kind = Light::Kind::spot;
        light.outer_cone_rad = std::clamp(static_cast<float>(source.spot.outerConeAngle), 0.0F, glm::half_pi<float>());
        light.inner_cone_rad = std::clamp(static_cast<float>(source.spot.innerConeAngle), 0.0F, light.outer_cone_rad);
    }
    return light;
}

}  // namespace

std::vector<PlacedNode> place_nodes(const tinygltf::Model& model) {
    if (model.scenes.empty()) return Walk(model, false).from(parentless_nodes(model));
    return Walk(model, false).from(item(model.scenes, std::max(model.defaultScene, 0), "scene").nodes);
}

std::vector<glm::mat4> place_all_nodes(const tinygltf::Model& model) {
    std::vector<glm::mat4> transforms(model.nodes.size(), glm::mat4(1));
    for (const PlacedNode& placed : Walk(model, true).from(parentless_nodes(model))) {
        transforms[placed.index] = placed.scene_from_node;
    }
    return transforms;
}

std::vector<Rig::Node> rig_nodes(const tinygltf::Model& model) {
    std::vector<Rig::Node> nodes(model.nodes.size());
    // Only those that can be reached from a root, so that a ring of nodes has no parents.
    for (const PlacedNode& placed : Walk(model, true).from(parentless_nodes(model))) {
        const tinygltf::Node& source = model.nodes[placed.index];
        Rig::Node& node = nodes[placed.index];
        node.parent_from_node = parent_from_node(model, placed.index);
        if (!source.translation.empty()) node.translation = glm::make_vec3(source.translation.data());
        node.rotation = vector(source.rotation, no_rotation);
        node.scale = vector(source.scale, glm::vec4(1));
        for (const int child : source.children) nodes[child].parent = placed.index;
    }
    return nodes;
}

std::uint64_t instance_count(const tinygltf::Model& model, const tinygltf::Node& node) {
    for (const char* name : {"TRANSLATION", "ROTATION", "SCALE"}) {
        const int accessor = instance_accessor(node, name);
        if (accessor >= 0) return item(model.accessors, accessor, "accessor").count;
    }
    return 1;
}

std::vector<glm::mat4> instance_transforms(Buffers& buffers, const tinygltf::Node& node) {
    const std::size_t count = instance_count(buffers.model(), node);
    const auto open = [&](const char* name, int components) {
        std::optional<Accessor> accessor;
        if (const int index = instance_accessor(node, name); index >= 0) {
            accessor.emplace(buffers, index).require(components, components, count, name);
        }
        return accessor;
    };
    const auto translations = open("TRANSLATION", 3);
    const auto rotations = open("ROTATION", 4);
    const auto scales = open("SCALE", 3);
    std::vector<glm::mat4> transforms(count);
    for (std::size_t i = 0; i < count; ++i) {
        transforms[i] =
            compose(translations ? translations->vector_at(i) : glm::vec4(0),
                    rotations ? rotations->vector_at(i) : no_rotation, scales ? scales->vector_at(i) : glm::vec4(1));
    }
    return transforms;
}

void add_camera_and_light(const tinygltf::Model& model, const PlacedNode& placed, SceneBuilder& builder) {
    const tinygltf::Node& node = model.nodes[placed.index];
    if (node.camera >= 0) builder.add_camera(camera_of(model, placed), placed.scene_from_node[3]);
    const int light = whole_number(member(extension(node.extensions, "KHR_lights_punctual"), "light"));
    if (light >= 0)
        builder.add_light(light_of(item(model.lights, light, "light"), placed.scene_from_node),
                          placed.scene_from_node[3]);
}

}  // namespace doflab::gltf

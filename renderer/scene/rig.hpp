#pragma once

#include <glm/glm.hpp>
#include <vector>

namespace doflab {

/// How one property of one node changes.
struct Track {
    enum class Property { translation, rotation, scale, weights };
    enum class Blend { step, linear, cubic };
    int node = 0;
    Property property = Property::translation;
    Blend blend = Blend::linear;
    std::vector<double> times_s;  // rising, and never empty
    /// As many for each time; a rotation is x, y, z, w. A cubic track has an in-tangent, a value and an out-tangent.
    std::vector<double> values;

    /// It holds still before its first time and after its last.
    std::vector<double> at(double time_s) const;
};

/// A mesh's vertices before its joints and morph targets have shaped it.
struct BindPose {
    /// For each vertex: its position, its normal, four joints and their weights; and then each morph target's offsets
    /// to the position and to the normal. shaders/scene/rig.glsl reads this.
    std::vector<glm::vec4> texels;
    int morph_targets = 0;
    bool has_normals = true;  // without them it is shaded flat

    std::size_t texels_each() const { return 4 + 2 * static_cast<std::size_t>(morph_targets); }
    /// Adds a joint's pull on a vertex. The four strongest are kept.
    void pull(std::size_t vertex, int joint, float weight);
};

/// All that is needed to play a model's animation.
struct Rig {
    struct Node {
        int parent = -1;
        glm::dmat4 parent_from_node{1};  // unless a track moves it; then it is made of the next three
        glm::dvec3 translation{0};
        glm::dvec4 rotation{0, 0, 0, 1};
        glm::dvec3 scale{1};
    };
    struct Joint {
        int node = 0;
        glm::dmat4 node_from_mesh{1};
    };
    /// One placing of a mesh that moves. Without a skin it has one joint.
    struct Mover {
        int mesh = 0;
        int instance = -1;  // none if it has no size at the moment that the model was read at
        std::vector<Joint> joints;
        int morph_track = -1;
    };
    struct Pose {
        std::vector<glm::mat4> scene_from_mesh;  // for each of a mover's joints
        std::vector<double> morph_weights;

        /// In the scene, as shaders/scene/rig.glsl moves it.
        glm::vec3 position_of(const BindPose& bind, std::size_t vertex) const;
    };

    std::vector<Node> nodes;  // none is its own ancestor
    std::vector<Track> tracks;
    double seconds = 0;
    std::vector<Mover> movers;

    /// For each node, whether a track moves it or one of its ancestors.
    std::vector<bool> moving_nodes() const;
    /// For each mover. `origin` is the scene's.
    std::vector<Pose> poses_at(double time_s, glm::dvec3 origin) const;
};

}  // namespace doflab

#include "scene/imported/animations.hpp"

#include <assimp/scene.h>

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "scene/animation.hpp"

namespace doflab::imported {
namespace {

glm::dmat4 matrix_of(const aiMatrix4x4& source) {
    glm::dmat4 matrix(1);
    for (int i = 0; i < 12; ++i) matrix[i % 4][i / 4] = source[i / 4][i % 4];
    return matrix;
}

/// assimp's tree of nodes as a list, parents first.
class Nodes {
public:
    explicit Nodes(aiNode& root) { add(root, -1, 0); }

    int size() const { return static_cast<int>(nodes_.size()); }
    const aiNode& node(int index) const { return *nodes_[index].node; }
    const aiMatrix4x4& scene_from_node(int index) const { return nodes_[index].placed; }
    /// -1 if there is none.
    int named(const aiString& name) const {
        const auto found = by_name_.find(name.C_Str());
        return found == by_name_.end() ? -1 : found->second;
    }

    std::vector<Rig::Node> for_rig() const {
        std::vector<Rig::Node> all;
        for (const Entry& entry : nodes_) {
            aiVector3D scale;
            aiQuaternion turn;
            aiVector3D shift;
            entry.at_rest.Decompose(scale, turn, shift);
            all.push_back({entry.parent,
                           matrix_of(entry.at_rest),
                           {shift.x, shift.y, shift.z},
                           {turn.x, turn.y, turn.z, turn.w},
                           {scale.x, scale.y, scale.z}});
        }
        return all;
    }

    void pose(std::span<const Track> tracks, double time_s) {
        std::map<int, std::vector<const Track*>> tracks_of;
        for (const Track& track : tracks) tracks_of[track.node].push_back(&track);
        for (int index = 0; index < size(); ++index) {
            Entry& entry = nodes_[index];
            aiMatrix4x4& own = entry.node->mTransformation;
            own = tracks_of.contains(index) ? moved(entry.at_rest, tracks_of[index], time_s) : entry.at_rest;
            entry.placed = entry.parent < 0 ? own : nodes_[entry.parent].placed * own;
        }
    }

private:
    struct Entry {
        aiNode* node;
        int parent;
        aiMatrix4x4 at_rest;
        aiMatrix4x4 placed;
    };

    void add(aiNode& node, int parent, int depth) {
        if (depth > limits::nesting) fail("has nodes nested deeper than the limit of {}", limits::nesting);
        const int index = size();
        nodes_.push_back({&node, parent, node.mTransformation, {}});
        by_name_.emplace(node.mName.C_Str(), index);
        for (aiNode* child : std::span(node.mChildren, node.mNumChildren)) add(*child, index, depth + 1);
    }

    static aiMatrix4x4 moved(const aiMatrix4x4& at_rest, const std::vector<const Track*>& tracks, double time_s) {
        aiVector3D scale;
        aiQuaternion rotation;
        aiVector3D translation;
        at_rest.Decompose(scale, rotation, translation);
        for (const Track* track : tracks) {
            const std::vector<double> value = track->at(time_s);
            const auto part = [&](std::size_t i) { return static_cast<float>(value[i]); };
            if (track->property == Track::Property::rotation) {
                rotation = aiQuaternion(part(3), part(0), part(1), part(2)).Normalize();
            } else {
                (track->property == Track::Property::scale ? scale : translation) =
                    aiVector3D(part(0), part(1), part(2));
            }
        }
        // assimp's own way to compose these would scale after it has turned.
        aiMatrix4x4 shift;
        aiMatrix4x4 stretch;
        return aiMatrix4x4::Translation(translation, shift) * aiMatrix4x4(rotation.GetMatrix()) *
               aiMatrix4x4::Scaling(scale, stretch);
    }

    std::vector<Entry> nodes_;
    std::map<std::string, int> by_name_;
};

double ticks_per_second(const aiAnimation& animation) {
    return animation.mTicksPerSecond > 0 ? animation.mTicksPerSecond : 25;
}

std::vector<Track> tracks_of(const aiAnimation& animation, const Nodes& nodes) {
    std::vector<Track> tracks;
    for (const aiNodeAnim* channel : std::span(animation.mChannels, animation.mNumChannels)) {
        const int node = channel != nullptr ? nodes.named(channel->mNodeName) : -1;
        if (node < 0) continue;
        const auto add = [&](Track::Property property, const auto* keys, unsigned count) {
            if (keys == nullptr || count == 0) return;
            Track& track = tracks.emplace_back(Track{node, property});
            for (const auto& key : std::span(keys, count)) {
                track.times_s.push_back(key.mTime / ticks_per_second(animation));
                track.values.insert(track.values.end(), {key.mValue.x, key.mValue.y, key.mValue.z});
                if constexpr (requires { key.mValue.w; }) track.values.push_back(key.mValue.w);
            }
            if (!std::ranges::is_sorted(track.times_s)) fail("an animation's times do not rise");
        };
        add(Track::Property::translation, channel->mPositionKeys, channel->mNumPositionKeys);
        add(Track::Property::rotation, channel->mRotationKeys, channel->mNumRotationKeys);
        add(Track::Property::scale, channel->mScalingKeys, channel->mNumScalingKeys);
    }
    return tracks;
}

/// Each vertex becomes the weighted mean of where its bones would take it.
void bend(aiMesh& mesh, const aiMatrix4x4& mesh_from_scene, const Nodes& nodes) {
    std::vector<aiVector3D> positions(mesh.mNumVertices);
    std::vector<aiVector3D> normals(mesh.mNumVertices);
    std::vector<float> weights(mesh.mNumVertices);
    for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
        const int node = bone != nullptr && bone->mWeights != nullptr ? nodes.named(bone->mName) : -1;
        if (node < 0) continue;
        const aiMatrix4x4 move = mesh_from_scene * nodes.scene_from_node(node) * bone->mOffsetMatrix;
        for (const auto& [vertex, weight] : std::span(bone->mWeights, bone->mNumWeights)) {
            if (vertex >= mesh.mNumVertices) continue;
            positions[vertex] += weight * (move * mesh.mVertices[vertex]);
            if (mesh.mNormals != nullptr) normals[vertex] += weight * (aiMatrix3x3(move) * mesh.mNormals[vertex]);
            weights[vertex] += weight;
        }
    }
    for (unsigned vertex = 0; vertex < mesh.mNumVertices; ++vertex) {
        if (!(weights[vertex] > 0)) continue;
        mesh.mVertices[vertex] = positions[vertex] / weights[vertex];
        if (mesh.mNormals != nullptr) mesh.mNormals[vertex] = normals[vertex];
    }
}

/// Adds the mesh's bones to `joints`, which has its own node already, for the vertices that no bone pulls.
BindPose bind_pose_of(const aiMesh& mesh, const Nodes& nodes, std::vector<Rig::Joint>& joints) {
    BindPose bind{.has_normals = mesh.mNormals != nullptr};
    bind.texels.resize(bind.texels_each() * mesh.mNumVertices);
    const auto texel_of = [](const aiVector3D& value) { return glm::vec4(value.x, value.y, value.z, 0); };
    for (unsigned vertex = 0; vertex < mesh.mNumVertices; ++vertex) {
        bind.texels[vertex * bind.texels_each()] = texel_of(mesh.mVertices[vertex]);
        if (bind.has_normals) bind.texels[vertex * bind.texels_each() + 1] = texel_of(mesh.mNormals[vertex]);
    }
    for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
        const int node = bone != nullptr && bone->mWeights != nullptr ? nodes.named(bone->mName) : -1;
        if (node < 0) continue;
        for (const auto& [vertex, weight] : std::span(bone->mWeights, bone->mNumWeights)) {
            if (vertex < mesh.mNumVertices) bind.pull(vertex, static_cast<int>(joints.size()), weight);
        }
        joints.push_back({node, matrix_of(bone->mOffsetMatrix)});
    }
    return bind;
}

std::map<int, BindPose> add_movers(const aiScene& scene, const Nodes& nodes, Rig& rig) {
    rig.nodes = nodes.for_rig();
    const std::vector<bool> moving = rig.moving_nodes();
    std::map<int, BindPose> binds;
    int instance = 0;
    for (int node = 0; node < nodes.size(); ++node) {
        for (const unsigned number : std::span(nodes.node(node).mMeshes, nodes.node(node).mNumMeshes)) {
            Rig::Mover mover{static_cast<int>(number), instance++, {{node}}};
            const aiMesh* mesh = number < scene.mNumMeshes ? scene.mMeshes[number] : nullptr;
            const bool is_skinned = mesh != nullptr && mesh->HasBones() && mesh->HasPositions();
            if (is_skinned) binds[mover.mesh] = bind_pose_of(*mesh, nodes, mover.joints);
            if (is_skinned || moving[node]) rig.movers.push_back(std::move(mover));
        }
    }
    return binds;
}

}  // namespace

std::map<int, BindPose> pose_nodes(const aiScene& scene, SceneBuilder& builder) {
    if (!scene.HasAnimations()) return {};
    Nodes nodes(*scene.mRootNode);
    std::vector<Animation> animations;
    for (const aiAnimation* animation : std::span(scene.mAnimations, scene.mNumAnimations)) {
        if (animation == nullptr) continue;
        const std::string name = printable(animation->mName.C_Str());
        animations.push_back({name.empty() ? std::to_string(animations.size() + 1) : name,
                              std::max(0.0, animation->mDuration / ticks_per_second(*animation)),
                              [&nodes, animation] { return tracks_of(*animation, nodes); }});
    }
    const auto each_mesh = [&](const auto& visit) {
        for (int index = 0; index < nodes.size(); ++index) {
            for (const unsigned mesh : std::span(nodes.node(index).mMeshes, nodes.node(index).mNumMeshes)) {
                if (mesh < scene.mNumMeshes) visit(*scene.mMeshes[mesh], nodes.scene_from_node(index));
            }
        }
    };
    bool posed = false;
    const auto pose = [&](std::span<const Track> tracks, double time_s) {
        nodes.pose(tracks, time_s);
        posed = !tracks.empty();
        std::vector<PartSize> parts;
        each_mesh([&](const aiMesh& mesh, const aiMatrix4x4& placed) {
            parts.push_back({static_cast<double>(mesh.mNumFaces), area_scale(matrix_of(placed))});
        });
        return parts;
    };
    pose_model(animations, pose, builder);
    std::map<int, BindPose> binds;
    if (!builder.rig().tracks.empty()) binds = add_movers(scene, nodes, builder.rig());
    // At rest, a skinned mesh stays as it was modelled.
    std::set<const aiMesh*> bent;
    each_mesh([&](aiMesh& mesh, aiMatrix4x4 placed) {
        if (posed && mesh.HasBones() && mesh.HasPositions() && bent.insert(&mesh).second)
            bend(mesh, placed.Inverse(), nodes);
    });
    return binds;
}

}  // namespace doflab::imported

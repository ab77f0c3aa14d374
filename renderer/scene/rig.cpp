#include "scene/rig.hpp"

#include <algorithm>
#include <cmath>
#include <glm/gtc/quaternion.hpp>
#include <optional>

namespace doflab {

std::vector<double> Track::at(double time_s) const {
    const std::size_t per_key = blend == Blend::cubic ? 3 : 1;
    const std::size_t width = values.size() / times_s.size() / per_key;
    const std::size_t after = std::ranges::upper_bound(times_s, time_s) - times_s.begin();
    const std::size_t from = std::max<std::size_t>(after, 1) - 1;
    const std::size_t to = std::min(after, times_s.size() - 1);
    const double span_s = times_s[to] - times_s[from];
    const double t = span_s > 0 && blend != Blend::step ? (time_s - times_s[from]) / span_s : 0;
    const auto key = [&](std::size_t index, std::size_t part) {
        return values.data() + (index * per_key + part) * width;
    };
    if (property == Property::rotation && blend == Blend::linear) {
        const auto turn = [](const double* xyzw) { return glm::dquat(xyzw[3], xyzw[0], xyzw[1], xyzw[2]); };
        const glm::dquat between = glm::slerp(turn(key(from, 0)), turn(key(to, 0)), t);
        return {between.x, between.y, between.z, between.w};
    }
    std::vector<double> value(width);
    for (std::size_t i = 0; i < width; ++i) {
        if (blend != Blend::cubic) {
            value[i] = std::lerp(key(from, 0)[i], key(to, 0)[i], t);
            continue;
        }
        // Hermite's spline, with tangents that are given per second.
        value[i] = std::lerp(key(from, 1)[i], key(to, 1)[i], t * t * (3 - 2 * t)) +
                   span_s * t * (1 - t) * ((1 - t) * key(from, 2)[i] - t * key(to, 0)[i]);
    }
    return value;
}

void BindPose::pull(std::size_t vertex, int joint, float weight) {
    glm::vec4& weights = texels[vertex * texels_each() + 3];
    const auto weakest = static_cast<int>(std::min_element(&weights.x, &weights.x + 4) - &weights.x);
    if (!(weight > weights[weakest])) return;
    weights[weakest] = weight;
    texels[vertex * texels_each() + 2][weakest] = static_cast<float>(joint);
}

glm::vec3 Rig::Pose::position_of(const BindPose& bind, std::size_t vertex) const {
    const glm::vec4* own = &bind.texels[vertex * bind.texels_each()];
    glm::vec4 position(own[0].x, own[0].y, own[0].z, 1);
    for (std::size_t target = 0; target < std::min<std::size_t>(bind.morph_targets, morph_weights.size()); ++target)
        position += static_cast<float>(morph_weights[target]) * glm::vec4(glm::vec3(own[4 + 2 * target]), 0);
    glm::vec4 sum(0);
    for (int i = 0; i < 4; ++i) sum += own[3][i] * (scene_from_mesh.at(static_cast<std::size_t>(own[2][i])) * position);
    return sum.w > 0 ? sum / sum.w : scene_from_mesh[0] * position;
}

std::vector<bool> Rig::moving_nodes() const {
    std::vector<bool> moving(nodes.size());
    for (const Track& track : tracks) {
        if (track.property != Track::Property::weights) moving.at(track.node) = true;
    }
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        for (int above = nodes[node].parent; above >= 0 && !moving[node]; above = nodes[above].parent)
            moving[node] = moving[above];
    }
    return moving;
}

std::vector<Rig::Pose> Rig::poses_at(double time_s, glm::dvec3 origin) const {
    std::vector<Node> now = nodes;
    for (const Track& track : tracks) {
        if (track.property == Track::Property::weights) continue;
        Node& node = now[track.node];
        const std::vector<double> value = track.at(time_s);
        if (track.property == Track::Property::rotation) {
            node.rotation = {value[0], value[1], value[2], value[3]};
        } else {
            (track.property == Track::Property::scale ? node.scale : node.translation) = {value[0], value[1], value[2]};
        }
        node.parent_from_node = glm::mat4_cast(glm::normalize(glm::dquat(node.rotation.w, glm::dvec3(node.rotation))));
        for (int axis = 0; axis < 3; ++axis) node.parent_from_node[axis] *= node.scale[axis];
        node.parent_from_node[3] = {node.translation, 1};
    }
    std::vector<std::optional<glm::dmat4>> placed(nodes.size());
    const auto place = [&](const auto& self, int node) -> glm::dmat4 {
        if (node < 0) return {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {-origin, 1}};
        std::optional<glm::dmat4>& known = placed[node];
        if (!known) known = self(self, now[node].parent) * now[node].parent_from_node;
        return *known;
    };
    std::vector<Pose> poses;
    for (const Mover& mover : movers) {
        Pose& pose = poses.emplace_back();
        for (const Joint& joint : mover.joints)
            pose.scene_from_mesh.emplace_back(place(place, joint.node) * joint.node_from_mesh);
        if (mover.morph_track >= 0) pose.morph_weights = tracks[mover.morph_track].at(time_s);
    }
    return poses;
}

}  // namespace doflab

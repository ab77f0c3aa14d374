#pragma once

#include "base/packing.hpp"
#include "scene/scene.hpp"

namespace doflab {

template <typename Channel>
void pack_members(Packing& packing, Pixels<Channel>& image) {
    packing.all(image.width, image.height, image.channels, image.values);
}

inline void pack_members(Packing& packing, BindPose& bind) {
    auto& [texels, morph_targets, has_normals] = bind;
    packing.all(texels, morph_targets, has_normals);
}

inline void pack_members(Packing& packing, Track& track) {
    auto& [node, property, blend, times_s, values] = track;
    packing.all(node, property, blend, times_s, values);
}

inline void pack_members(Packing& packing, Rig::Mover& mover) {
    auto& [mesh, instance, joints, morph_track] = mover;
    packing.all(mesh, instance, joints, morph_track);
}

inline void pack_members(Packing& packing, Rig& rig) {
    auto& [nodes, tracks, seconds, movers] = rig;
    packing.all(nodes, tracks, seconds, movers);
}

inline void pack_members(Packing& packing, Mesh& mesh) {
    auto& [positions, normals, tangents, uv0, uv1, colors, bind_vertices, indices, material, bounds, bind] = mesh;
    packing.all(positions, normals, tangents, uv0, uv1, colors, bind_vertices, indices, material, bounds, bind);
}

inline void pack_members(Packing& packing, ScenePose& pose) {
    auto& [animation, time_s] = pose;
    // An optional's unused bytes are not set, and equal orders must pack alike.
    bool has_time = time_s.has_value();
    double seconds = time_s.value_or(0);
    packing.all(animation, has_time, seconds);
    if (packing.reads() && has_time) time_s = seconds;
}

inline void pack_members(Packing& packing, SceneAnimation& animation) {
    auto& [name, seconds] = animation;
    packing.all(name, seconds);
}

}  // namespace doflab

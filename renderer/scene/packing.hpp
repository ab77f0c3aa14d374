#pragma once

#include "base/packing.hpp"
#include "scene/scene.hpp"

namespace doflab {

template <typename Channel>
void pack_members(Packing& packing, Pixels<Channel>& image) {
    packing.all(image.width, image.height, image.channels, image.values);
}

inline void pack_members(Packing& packing, Mesh& mesh) {
    auto& [positions, normals, tangents, uv0, uv1, colors, indices, material, bounds] = mesh;
    packing.all(positions, normals, tangents, uv0, uv1, colors, indices, material, bounds);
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

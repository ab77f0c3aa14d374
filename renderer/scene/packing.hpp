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
    packing.all(animation, time_s);
}

inline void pack_members(Packing& packing, SceneAnimation& animation) {
    auto& [name, seconds] = animation;
    packing.all(name, seconds);
}

}  // namespace doflab

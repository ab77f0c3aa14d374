#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "scene/builder.hpp"

// A model is read as it stands at one moment of its animation. Its Rig moves it on from there.
namespace doflab {

struct Animation {
    std::string name;
    double seconds = 0;
    /// Reads them, which is left until they are needed.
    std::function<std::vector<Track>()> tracks;
};

/// A mesh as it is placed.
struct PartSize {
    double triangles = 0;
    double area_scale = 0;
};

/// The most that a transform enlarges a face of the unit cube. It is 0 for one that leaves only a line or a point.
double area_scale(const glm::dmat4& transform);

/// Puts a model into its rest pose with these tracks laid over it, and measures its parts, always in the same order.
using Poser = std::function<std::vector<PartSize>(std::span<const Track> tracks, double time_s)>;

/// Leaves the model as the builder's `wanted_pose` asks. With nothing asked for, that is at rest, unless most of it
/// has no size there: then it is a moment at which as much as possible can be seen.
void pose_model(const std::vector<Animation>& animations, const Poser& pose, SceneBuilder& builder);

}  // namespace doflab

#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "scene/builder.hpp"

// Animations only pose a model: it is read as it stands at one moment.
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

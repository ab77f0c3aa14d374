#pragma once

#include "base/progress.hpp"
#include "viewfinder/viewpoint.hpp"

namespace doflab {

/// The views that a model is offered with: its file's usable cameras, those found by looking, `whole`, and last its
/// file's other cameras. One is marked as the best. `turn` stands the model upright.
std::vector<Viewpoint> survey(const Scene& scene, const Bounds& body, const glm::mat3& turn, const Viewpoint& whole,
                              Progress& progress);

/// A file's camera as a perspective one, aimed at a point as far off as the subject. `placement` turns and scales.
Camera camera_of(const SceneCamera& own, const glm::mat3& placement, const Bounds& subject);

inline constexpr const char* orthographic_notice =
    "the file's camera is orthographic, which has no lens; a perspective view of the same area is used";

}  // namespace doflab

#pragma once

#include <deque>
#include <memory>

#include "optics/camera.hpp"
#include "raster/frame.hpp"
#include "raster/look.hpp"
#include "rays/tracer.hpp"

namespace doflab {

/// Casts one ray from each pixel's surface into the scene's own triangles, those out of sight too.
class OcclusionRays {
public:
    /// The scene must outlive it.
    explicit OcclusionRays(const Scene& scene) : scene_(scene) {}

    /// Frame::escapes for a draw with normals. Over many draws, a pixel's rays fall as the cosine to its normal.
    Buffer cast(const Frame& draw, const CameraSetup& setup, const Look& look, double length_m);

private:
    void place(const Look& look, std::optional<double> pose_s);

    struct Placing {
        glm::mat4 world_from_scene{1};
        std::shared_ptr<const Scene> stage;
        glm::mat4 world_from_stage{1};
        std::optional<double> pose_s;

        bool operator==(const Placing&) const = default;
    };
    const Scene& scene_;
    Placing placing_;
    std::deque<Mesh> bent_;  // as the animation has shaped them
    std::unique_ptr<Tracer> tracer_;
};

}  // namespace doflab

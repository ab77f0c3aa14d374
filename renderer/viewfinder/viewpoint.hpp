#pragma once

#include <optional>
#include <string>
#include <vector>

#include "viewfinder/shape.hpp"
#include "viewfinder/sight.hpp"

namespace doflab {

/// One way to photograph a model. Lengths are in its file's units, upright.
struct Viewpoint {
    std::string name;
    Camera camera;  // for a 16:9 frame
    Focusing focusing;
    double scale = 1;                       // metres per unit that let a real lens take it
    std::optional<double> miniature_scale;  // in place of that, if it shows blur only as a miniature
    float subject_width = 0;                // in frame heights, of what a narrower frame must still hold
    std::optional<StagePlace> stage;
    std::optional<glm::vec3> to_sun;
    int file_camera = 0;         // counted from 1
    bool sees_its_lamp = false;  // it looks into a box that has a light of its own
    bool is_best = false;        // the model opens on it
    std::string notice;
};

/// What every kind of search works with.
struct Surveyor {
    const Tracer& tracer;
    const Shape& shape;

    /// Looks through a viewpoint's camera with this many rows of rays.
    Sight look(const Viewpoint& viewpoint, int rows) const;
};

/// For a full-frame sensor.
constexpr float tan_half_fov_of(float focal_length_mm) {
    return 12 / focal_length_mm;
}

/// The blur at infinity, in frame heights, of a full-frame lens at f/1 that is focused at one metre.
float wide_open_blur(const Camera& camera);

/// 1 if a real lens gives the wanted blur, or at least `tolerated` of it; else the power of ten with which one does.
double scale_for_lens(const Viewpoint& viewpoint, float tolerated);

/// The unit vector of a bearing from +z towards +x, and an angle above the horizon.
glm::vec3 direction_of(float bearing_rad, float elevation_rad);

/// Coordinate `dimension` of the index-th of a series of points that are spread evenly over the unit cube.
float spread(int index, int dimension);

/// The best few, leaving out those that are much like a better one or far worse than the best.
std::vector<Viewpoint> best_distinct(std::vector<Viewpoint> candidates, std::size_t most);

}  // namespace doflab

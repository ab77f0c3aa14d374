#pragma once

#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>

namespace doflab {

/// Where a stage stands. Stages are modelled round the origin, for a camera towards +z whose frame is one unit high
/// there; assets/source/stages.py has the same figures.
struct StagePlace {
    glm::vec3 middle{0};  // on its floor
    float size = 1;
    float bearing_rad = 0;  // from +z towards +x

    static constexpr float focal_length_mm = 70;
    static constexpr float radius = 5;  // of the hedge round it

    glm::mat4 transform() const {
        return glm::scale(glm::rotate(glm::translate(glm::mat4(1), middle), bearing_rad, {0, 1, 0}), glm::vec3(size));
    }
};

}  // namespace doflab

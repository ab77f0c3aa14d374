#pragma once

#include <glm/glm.hpp>
#include <string>
#include <vector>

namespace doflab {

struct Tap {
    glm::vec2 uv;
    glm::vec3 color;
    float weight;  // its share in the pixel: the sum of weight × colour is the pass's result
    int field;     // 1 for the near field of a two-field gather, else 0
};

/// The reads that a running shader reported for one pixel.
struct Probe {
    std::string buffer;
    glm::vec2 center_uv{0};
    glm::vec3 value{0};  // what the pass wrote there
    std::vector<Tap> taps;
};

}  // namespace doflab

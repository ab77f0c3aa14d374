#pragma once

#include <glm/glm.hpp>
#include <string_view>
#include <vector>

namespace doflab {

/// A 3D lookup table: a colour for each point of a lattice through the colour cube.
struct CubeTable {
    int side = 2;
    glm::vec3 domain_min{0};
    glm::vec3 domain_max{1};
    std::vector<glm::vec3> colors;  // red changes fastest, and blue slowest
};

inline constexpr int most_cube_side = 129;

/// Reads the text of a .cube file, as Adobe's Cube LUT Specification 1.0 has it. Errors give `name` and the line.
CubeTable parse_cube_table(std::string_view text, std::string_view name);

}  // namespace doflab

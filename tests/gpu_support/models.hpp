#pragma once

#include "gpu_support/gpu.hpp"

namespace doflab::test {

inline std::shared_ptr<const Input> load(const Settings& settings) {
    Progress progress;
    return load_input(settings, catalog().schema(), progress);
}

/// An OBJ file made of boxes.
struct Boxes {
    double units_per_metre = 1;
    glm::dvec3 offset{0};
    std::string text;

    /// `foot` is the middle of its underside.
    Boxes& add(glm::dvec3 foot, glm::dvec3 size) {
        for (int i = 0; i < 8; ++i) {
            const glm::dvec3 corner = foot + size * (glm::dvec3(i & 1, i >> 1 & 1, i >> 2) - glm::dvec3(0.5, 0, 0.5));
            const glm::dvec3 stored = corner * units_per_metre + offset;
            text += fmt::format("v {:.4f} {:.4f} {:.4f}\n", stored.x, stored.y, stored.z);
        }
        text += "f -8 -6 -5 -7\nf -4 -3 -1 -2\nf -8 -7 -3 -4\nf -6 -2 -1 -5\nf -8 -4 -2 -6\nf -7 -5 -1 -3\n";
        return *this;
    }
    /// Closed, 8 by 3 by 12 m, with its floor at 0 and nine desks.
    Boxes& classroom() {
        add({0, -0.2, 0}, {8, 0.2, 12}).add({0, 3, 0}, {8, 0.2, 12});
        for (const double side : {-1.0, 1.0}) add({4 * side, 0, 0}, {0.2, 3, 12}).add({0, 0, 6 * side}, {8, 3, 0.2});
        for (const double x : {-2.5, 0.0, 2.5}) {
            for (const double z : {-3.0, 0.0, 3.0})
                add({x, 0, z}, {0.2, 0.7, 0.2}).add({x, 0.7, z}, {1.2, 0.05, 0.7}).add({x, 0.75, z}, {0.15, 0.3, 0.15});
        }
        return *this;
    }
    /// 40 cm high.
    Boxes& statue() {
        return add({0, 0, 0}, {0.3, 0.05, 0.3})
            .add({0, 0.05, 0}, {0.05, 0.2, 0.05})
            .add({0, 0.25, 0}, {0.15, 0.15, 0.15});
    }
};

}  // namespace doflab::test

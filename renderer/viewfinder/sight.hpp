#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "optics/camera.hpp"
#include "rays/tracer.hpp"
#include "viewfinder/stage_place.hpp"

namespace doflab {

/// What a view shows, on a coarse grid whose row 0 is the bottom one.
struct Sight {
    enum class Kind { nothing, stage, model };
    struct Sample {
        Kind kind = Kind::nothing;
        float z = INFINITY;
        Hit hit;
        glm::vec3 color{0};
        bool glows = false;
    };
    glm::ivec2 size{0};
    std::vector<Sample> samples;

    template <typename Test>
    float share(const Test& test) const {
        return static_cast<float>(std::ranges::count_if(samples, test)) / static_cast<float>(samples.size());
    }
    float share_of(Kind kind) const {
        return share([&](const Sample& sample) { return sample.kind == kind; });
    }
    /// The middle of a sample's cell, from 0 to 1.
    glm::vec2 uv(std::size_t index) const {
        return (glm::vec2(index % size.x, index / size.x) + 0.5F) / glm::vec2(size);
    }
};

/// One ray for each of the camera's pixels. A stage counts as a floor with a wall round it.
Sight look(const Tracer& tracer, const Camera& camera, const std::optional<StagePlace>& stage = {});
Sight sight_of_picture(const Image& color, const Image& depth);

/// How to photograph a sight, and how well that shows depth of field.
struct Focusing {
    float focus = 0;
    float blur = 0.02F;  // wanted at infinity, as a radius in frame heights
    float merit = 0;     // from 0 to about 1
};

/// Looks for a sharp, detailed subject near the middle, with blurred detail behind it. The focus is 0 if nothing of the
/// model is seen. No more blur is counted on than `reach` over the focus, which is what the lens gives wide open.
Focusing choose_focus(const Sight& sight, float reach = INFINITY);

}  // namespace doflab

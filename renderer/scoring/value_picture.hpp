#pragma once

#include <glm/glm.hpp>
#include <string>

#include "glsl/types.hpp"
#include "image/image.hpp"

namespace doflab {

/// A variable of a shader over the whole frame, on a scale that suits its values.
class ValuePicture {
public:
    /// `values` are as replay_site_everywhere gives them.
    ValuePicture(const Image& values, const glsl::Type& type);

    Image8 picture;
    std::string low;  // the words at the scale's two ends
    std::string high;
    std::string key;  // what else there is to know of its colours

    /// Of the scale, from 0 at its low end to 1.
    glm::vec3 color_at(float share) const;

private:
    void choose_scale(const Image& values, const glsl::Type& type);
    float share_of(float value) const;

    enum class Scale { plain, light, logarithmic, plus_minus } scale_ = Scale::plain;
    float low_ = 0;
    float high_ = 1;
};

}  // namespace doflab

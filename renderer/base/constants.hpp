#pragma once

#include <limits>
#include <numbers>

namespace doflab {

constexpr float pi = std::numbers::pi_v<float>;
constexpr float infinity = std::numeric_limits<float>::infinity();

}  // namespace doflab

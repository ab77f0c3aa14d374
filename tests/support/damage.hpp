#pragma once

#include <random>
#include <string>

#include "scene/scene.hpp"

namespace doflab::test {

/// A copy with a few bytes changed, dropped or repeated, or with its end cut off.
std::string damaged(std::string bytes, std::mt19937& random);

/// The first promise of scene.hpp that the scene breaks, or "".
std::string broken_promise(const Scene& scene);

}  // namespace doflab::test

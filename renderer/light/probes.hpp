#pragma once

#include "light/gather.hpp"

namespace doflab {

/// A few panoramas, from the middles of the model's largest and shiniest parts.
std::vector<ReflectionProbe> take_probes(const Scene& model, const Surfels& surfels, const Sources& sources,
                                         const GatheredLight& light);

}  // namespace doflab

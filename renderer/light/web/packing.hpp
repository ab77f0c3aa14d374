#pragma once

#include <string>

#include "light/lighting.hpp"

// Workers share no memory, so what the tracing takes and gives travels as bytes. Both ends are the same program.
namespace doflab {

std::string packed(const Lighting& lighting);
Lighting unpacked_lighting(std::string_view bytes);

/// The probes point into the model.
std::string packed(const TracedLight& light, const Scene& model);
TracedLight unpacked_light(std::string_view bytes, const Scene& model);

}  // namespace doflab

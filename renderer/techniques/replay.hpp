#pragma once

#include "techniques/loop_guard.hpp"
#include "techniques/pass_program.hpp"
#include "techniques/probe.hpp"

// Finds out what a pass does without a storage buffer, which browsers lack. The programs are compiled for that kind of
// Replay, and have their uniforms and inputs.
namespace doflab {

/// The first 4,096 that it reports for the pixel.
std::vector<Tap> replay_taps(const Programs& programs, glm::ivec2 pixel);

/// Tries a few hundred pixels from all over the target.
LoopReport replay_loops(const Programs& programs, glm::ivec2 target_size);

}  // namespace doflab

#pragma once

#include <array>
#include <map>
#include <string>

#include "base/hash.hpp"
#include "gl/program.hpp"
#include "techniques/scope.hpp"

namespace doflab {

/// What a replay finds out: see common/replay.glsl.
enum class Replay { none, taps, endless_loops, values };

/// What a compile of a pass has beyond its ordinary work.
struct Extras {
    bool viewed_outputs = false;
    Replay replay = Replay::none;
    bool guarded = false;       // against endless loops
    bool counts_reads = false;  // and writes their number in place of its result
    int watched = 0;            // in a replay of values, the one site that every pixel reports; or 0 for all
    int which_case = -1;        // of a pass that has cases; −1 is the shader that chooses among them
};

using Uniforms = std::map<std::string, gl::Uniform, std::less<>>;

/// The GLSL types of u_NAME and out_NAME.
std::string parameter_type(const Parameter& parameter);
std::string output_type(const Pass& pass, const BufferDeclaration& write);

/// The depth that marks a case, in GLSL. Sixty-fourths are exact as floats, also on the way through the range
/// from −1 to 1, and none lies halfway between two steps of 16 bits.
std::string case_depth(const std::string& which);

/// Adds those of the uniforms that the program really uses.
void hash_used(Hash& hash, const gl::Program& program, const Uniforms& uniforms);

/// The values of a technique's parameters and constants, and of common/engine.glsl's uniforms.
Uniforms technique_uniforms(const Technique& technique, const Scope& scope, const CameraSetup& setup);

/// The declarations that come before a pass's own GLSL. Switches and choices become constants, if the source uses them.
std::string pass_preamble(const Technique& technique, const Pass& pass, const Scope& scope, Extras extras,
                          gl::Stage stage, const glsl::Source& source);
/// The main function of a replay.
std::string replay_ending(const Pass& pass, Replay replay);

/// Types and names of the uniforms that are declared only for a shader that uses them, and has no such name of its own.
inline constexpr std::array<std::pair<const char*, const char*>, 7> uniforms_on_demand{{{"float", "frame_time"},
                                                                                        {"int", "frame_number"},
                                                                                        {"float", "frame_seconds"},
                                                                                        {"float", "frame_exposure"},
                                                                                        {"float", "lens_shutter"},
                                                                                        {"mat4", "camera_view"},
                                                                                        {"mat4", "camera_projection"}}};

}  // namespace doflab

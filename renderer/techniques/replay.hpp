#pragma once

#include <array>
#include <memory>

#include "raster/frame.hpp"
#include "techniques/loop_guard.hpp"
#include "techniques/pass_program.hpp"
#include "techniques/probe.hpp"

// Finds out what a pass does without a storage buffer, which browsers lack: see common/replay.glsl.
namespace doflab {

/// One repeat of a pass, with all that it needs to be run again.
struct PassRun {
    std::shared_ptr<LoadedTechnique> technique;
    std::size_t index = 0;
    int repeat = 0;
    Scope scope;
    Uniforms uniforms;
    std::vector<Buffer> inputs;
    glm::ivec2 size{1};
    double taps = 0;  // or turns, for each pixel; in a pass of sprites, how many pixels each covers
    int sprites = 0;

    const Pass& pass() const { return technique->manifest.passes[index]; }
    PassProgram& program() const { return technique->programs[index]; }
    glm::ivec2 pixel_at(glm::vec2 uv) const {
        return glm::clamp(glm::ivec2(uv * glm::vec2(size)), glm::ivec2(0), size - 1);
    }
    /// Compiled for that replay.
    Programs programs(Replay replay, int watched = 0) const;
};

/// Gives the programs of one repeat of a pass their uniforms, and binds its inputs.
void prepare_pass(const Pass& pass, const Programs& programs, const Scope& scope, const Uniforms& uniforms,
                  const std::vector<Buffer>& inputs, glm::ivec2 size, int repeat);

/// The first 4,096 that it reports for the pixel.
std::vector<Tap> replay_taps(const PassRun& run, glm::ivec2 pixel);

/// Tries a few hundred pixels from all over the target.
LoopReport replay_loops(const PassRun& run);

/// The value of a site that is not on the chosen path, as in common/trace.glsl.
inline constexpr float not_run = -3e38F;
inline bool has_not_run(float value) {
    return value > 1.01F * not_run && value < 0.99F * not_run;
}

/// The two findings of common/trace.glsl for each site. `choices` are its doflab_choices.
std::vector<std::array<glm::vec4, 2>> replay_sites(const PassRun& run, glm::ivec2 pixel,
                                                   const std::vector<int>& choices);

/// One site's value at every pixel, in four channels.
Image replay_site_everywhere(const PassRun& run, int site, const std::vector<int>& choices);

}  // namespace doflab

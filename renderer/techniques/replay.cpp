#include "techniques/replay.hpp"

#include <algorithm>
#include <array>

#include "gl/render_pass.hpp"

namespace doflab {
namespace {

/// The two findings of each of a grid of pixels.
std::array<Image, 2> replay(const Programs& programs, glm::ivec2 grid, glm::vec2 first, glm::vec2 step) {
    const gl::Texture one({.size = grid, .format = gl::Format::rgba32f, .keeps_precision = true}, "replay");
    const gl::Texture other(one.description(), "replay");
    {
        const gl::RenderPass pass({&one, &other});
        for (const int target : {0, 1}) pass.clear_color(target, glm::vec4(0));
        for (const gl::Program* program : programs) {
            program->use().set("doflab_replay", glm::vec4(first, step)).set("doflab_replay_columns", grid.x);
            pass.draw();
        }
    }
    return {one.read(4), other.read(4)};
}

}  // namespace

std::vector<Tap> replay_taps(const Programs& programs, glm::ivec2 pixel) {
    const auto [places, values] = replay(programs, {64, 64}, pixel, {0, 0});
    std::vector<Tap> taps;
    for (std::size_t at = 0; at < places.values.size() && places.values[at + 3] > 0; at += 4) {
        const float* place = &places.values[at];
        const float* value = &values.values[at];
        taps.push_back({{place[0], place[1]}, {value[0], value[1], value[2]}, value[3], place[2] > 0 ? 1 : 0});
    }
    return taps;
}

LoopReport replay_loops(const Programs& programs, glm::ivec2 target_size) {
    constexpr glm::ivec2 grid(32, 18);
    const glm::vec2 step = glm::vec2(target_size) / glm::vec2(grid);
    const std::vector<float> found = replay(programs, grid, step / 2.0F, step)[0].values;
    LoopReport report;
    for (std::size_t at = 0; at < found.size() && report.stopped_line == 0; at += 4)
        report = {static_cast<int>(found[at]), std::max(report.most_turns, static_cast<int>(found[at + 1]))};
    return report;
}

}  // namespace doflab

#include "techniques/replay.hpp"

#include <array>

#include "gl/render_pass.hpp"

namespace doflab {
namespace {

/// The two findings of each of a grid of pixels.
std::array<Image, 2> replay(const Programs& programs, glm::ivec2 grid, glm::vec2 first, glm::vec2 step) {
    const gl::Texture one({grid, gl::Format::rgba32f}, "replay");
    const gl::Texture other({grid, gl::Format::rgba32f}, "replay");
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

int replay_endless_loops(const Programs& programs, glm::ivec2 target_size) {
    constexpr glm::ivec2 grid(32, 18);
    const glm::vec2 step = glm::vec2(target_size) / glm::vec2(grid);
    const std::vector<float> found = replay(programs, grid, step / 2.0F, step)[0].values;
    for (std::size_t at = 0; at < found.size(); at += 4) {
        // It comes in two parts, each of which a half float can hold.
        if (const int line = 1000 * static_cast<int>(found[at]) + static_cast<int>(found[at + 1]); line != 0)
            return line;
    }
    return 0;
}

}  // namespace doflab

#include "techniques/replay.hpp"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "gl/render_pass.hpp"

namespace doflab {
namespace {

/// Which pixels of the pass are replayed.
struct Grid {
    glm::ivec2 cells;
    glm::vec2 first;
    glm::vec2 step;
    int side = 1;  // of a cell, in pixels
};

/// A sprite's fragment shader gets its inputs from the sprite. So the frame is moved until the pixel lies on the cell.
void draw_sprites_on_cells(const gl::RenderPass& pass, const PassRun& run, const Grid& grid,
                           const std::vector<glsl::Site>& sites) {
    for (int index = 0; index < std::ssize(sites); ++index) {
        if (sites[index].kind == glsl::Site::Kind::mention) continue;
        const glm::ivec2 corner = grid.side * glm::ivec2(index % grid.cells.x, index / grid.cells.x);
        const gl::ScopedScissor cell(corner, glm::ivec2(grid.side));
        pass.set_viewport(corner - glm::ivec2(grid.first), run.size);
        pass.draw_sprites(run.sprites, grid.side * grid.side);
    }
}

/// The findings of each pixel of the grid. A watched site has no second one.
std::array<Image, 2> replay(const PassRun& run, Replay kind, const Grid& grid, const std::vector<int>& choices = {},
                            int watched = 0) {
    const Programs programs = run.programs(kind, watched);
    const gl::Texture one({.size = grid.cells * grid.side, .format = gl::Format::rgba32f, .keeps_precision = true},
                          "replay");
    std::optional<gl::Texture> other;
    if (watched == 0) other.emplace(one.description(), "replay");
    std::vector<glm::vec4> packed(choices.size() / 4 + 1, glm::vec4(0));
    for (std::size_t i = 0; i < choices.size(); ++i)
        packed[i / 4][static_cast<int>(i % 4)] = static_cast<float>(choices[i]);
    std::optional<LoopWatch> watch;
    if (gl::can_store(gl::Stage::fragment)) watch.emplace(turn_limit(run.taps));
    prepare_pass(run.pass(), programs, run.scope, run.uniforms, run.inputs, run.size, run.repeat);
    {
        const gl::RenderPass pass(other ? std::vector{&one, static_cast<const gl::Texture*>(&*other)}
                                        : std::vector{&one});
        pass.clear_color(0, glm::vec4(kind == Replay::values ? not_run : 0));
        if (other) pass.clear_color(1, glm::vec4(0));
        for (const gl::Program* program : programs) {
            program->use()
                .set("doflab_replay", glm::vec4(grid.first, grid.step))
                .set("doflab_replay_columns", grid.cells.x)
                .set("doflab_replay_side", grid.side)
                .set_array("doflab_choices", packed);
            if (!run.pass().sprites) {
                pass.draw_in_bands(run.taps);
            } else if (watched != 0) {
                pass.draw_sprites(run.sprites, run.taps);
            } else {
                draw_sprites_on_cells(pass, run, grid, run.program().sites(*program));
            }
        }
    }
    return {one.read(4), other ? other->read(4) : Image()};
}

}  // namespace

void prepare_pass(const Pass& pass, const Programs& programs, const Scope& scope, const Uniforms& uniforms,
                  const std::vector<Buffer>& inputs, glm::ivec2 size, int repeat) {
    for (const gl::Program* program : programs) {
        program->use().set("target_size", glm::vec2(size)).set("repeat_index", repeat);
        if (!pass.levels.empty()) program->set("level", scope.level_of(pass, repeat));
        for (const auto& [name, value] : uniforms) program->set(name, value);
    }
    for (std::size_t unit = 0; unit < inputs.size(); ++unit) inputs[unit].texture->bind(unit);
}

Programs PassRun::programs(Replay replay, int watched) const {
    return program().get(
        scope, {.replay = replay, .guarded = !technique->is_bundled && program().has_loops(), .watched = watched});
}

std::vector<Tap> replay_taps(const PassRun& run, glm::ivec2 pixel) {
    const auto [places, values] = replay(run, Replay::taps, {{64, 64}, pixel, {0, 0}});
    std::vector<Tap> taps;
    for (std::size_t at = 0; at < places.values.size() && places.values[at + 3] > 0; at += 4) {
        const float* place = &places.values[at];
        const float* value = &values.values[at];
        taps.push_back({{place[0], place[1]}, {value[0], value[1], value[2]}, value[3], place[2] > 0 ? 1 : 0});
    }
    return taps;
}

LoopReport replay_loops(const PassRun& run) {
    constexpr glm::ivec2 cells(32, 18);
    const glm::vec2 step = glm::vec2(run.size) / glm::vec2(cells);
    const std::vector<float> found = replay(run, Replay::endless_loops, {cells, step / 2.0F, step})[0].values;
    LoopReport report;
    for (std::size_t at = 0; at < found.size() && report.stopped_line == 0; at += 4)
        report = {static_cast<int>(found[at]), std::max(report.most_turns, static_cast<int>(found[at + 1]))};
    return report;
}

std::vector<std::array<glm::vec4, 2>> replay_sites(const PassRun& run, glm::ivec2 pixel,
                                                   const std::vector<int>& choices) {
    constexpr int columns = 8;
    const auto count = static_cast<int>(run.program().sites(*run.programs(Replay::values)[0]).size());
    const glm::ivec2 in_square = pixel % 2;
    const std::array<Image, 2> images = replay(
        run, Replay::values, {{columns, (count + columns - 1) / columns}, pixel - in_square, {0, 0}, 2}, choices);
    std::vector<std::array<glm::vec4, 2>> findings;
    findings.reserve(count);
    for (int site = 0; site < count; ++site) {
        const glm::ivec2 at = 2 * glm::ivec2(site % columns, site / columns) + in_square;
        findings.push_back({glm::make_vec4(images[0].at(at.x, at.y)), glm::make_vec4(images[1].at(at.x, at.y))});
    }
    return findings;
}

Image replay_site_everywhere(const PassRun& run, int site, const std::vector<int>& choices) {
    return std::move(replay(run, Replay::values, {run.size, {0, 0}, {1, 1}}, choices, site)[0]);
}

}  // namespace doflab

#pragma once

#include <vector>

#include "gl/program.hpp"
#include "gl/texture.hpp"

namespace doflab::gl {

/// The work that one band may hold, in reads or in turns of loops: a quarter of a second at a billion a second.
inline constexpr double taps_per_job = 1 << 28;

/// How what is drawn joins what the target holds.
enum class Blend {
    replace,
    add,
    mean,   // the target is a running mean, of which the draw is to have DrawState::share
    over,   // by its alpha; the target keeps its own alpha
    layer,  // the same, and the alphas combine, so that the target can itself be laid over another
    tint,   // it multiplies the target's colour
};

/// When a pixel is drawn, by its depth against the depth buffer's.
enum class DepthTest { off, always, less, equal, greater_or_equal };

struct DrawState {
    Blend blend = Blend::replace;
    float share = 1;
    unsigned blended = ~0U;  // a bit for each target; the others are replaced
    unsigned written = ~0U;  // likewise; the others stay as they are
    DepthTest depth = DepthTest::off;
    bool writes_depth = true;
};

/// Whether a pass's depth texture may be larger than its other targets. In WebGL it may not.
bool depth_may_be_larger();

/// Draws into textures while it lives. It starts with the default DrawState, and leaves that behind.
class RenderPass {
public:
    /// Any of `colors` but the first may be null, and then its output goes nowhere.
    explicit RenderPass(const std::vector<const Texture*>& colors, const Texture* depth = nullptr, int level = 0);
    ~RenderPass();
    RenderPass(const RenderPass&) = delete;
    RenderPass& operator=(const RenderPass&) = delete;

    void set(const DrawState& state) const;
    /// Draws go to this part of the targets, and no longer to the whole.
    void set_viewport(glm::ivec2 corner, glm::ivec2 size) const;

    /// Draws triangles whose vertex shader needs no attributes. Three vertices of common/fullscreen.vert cover all.
    void draw(int vertices = 3) const;
    /// Covers all, in as many draws as keep each short: Windows resets a GPU that takes two seconds over one.
    void draw_in_bands(double taps_per_pixel) const;
    /// The same for rectangles of six vertices each.
    void draw_sprites(int count, double pixels_each) const;
    void clear_color(int attachment, glm::vec4 value) const;
    void clear_depth(float value) const;

private:
    glm::ivec2 size_{0};
    unsigned targets_ = 0;
    Object framebuffer_{Kind::framebuffer};
    Object no_attributes_{Kind::vertex_array};
};

/// While it lives, draws and clears touch one rectangle only.
class ScopedScissor {
public:
    explicit ScopedScissor(glm::ivec2 corner, glm::ivec2 size = glm::ivec2(1));
    ~ScopedScissor();
    ScopedScissor(const ScopedScissor&) = delete;
    ScopedScissor& operator=(const ScopedScissor&) = delete;
};

/// Runs a compute program on that many threads, or a few more to fill its groups. Its images are the targets.
/// Long work is cut into bands, as draws are.
void dispatch(const Program& program, const std::vector<const Texture*>& targets, glm::ivec2 threads,
              double taps_per_thread);

/// Makes the window ready for the interface's own drawing code.
void clear_window(glm::ivec2 size, glm::vec3 color);
/// That code may bind a sampler of its own. Between these two, textures are read in their own ways.
void suspend_window_sampler();
void restore_window_sampler();

}  // namespace doflab::gl

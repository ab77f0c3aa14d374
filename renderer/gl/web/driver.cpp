#include <emscripten/em_js.h>
#include <emscripten/html5_webgl.h>

#include "base/error.hpp"
#include "base/stopwatch.hpp"
#include "gl/api.hpp"
#include "gl/buffers.hpp"
#include "gl/render_pass.hpp"

// Emscripten has no functions for these extensions.
// clang-format off
EM_JS(void, doflab_find_extensions, (), {
    Module.indexed = GLctx.getExtension("OES_draw_buffers_indexed");
    Module.clip = GLctx.getExtension("EXT_clip_control");
})
EM_JS(void, doflab_clip_control, (GLenum origin, GLenum depth), { Module.clip.clipControlEXT(origin, depth); })
EM_JS(void, doflab_enable, (GLenum what, GLuint target), { Module.indexed.enableiOES(what, target); })
EM_JS(void, doflab_disable, (GLenum what, GLuint target), { Module.indexed.disableiOES(what, target); })
EM_JS(void, doflab_color_mask, (GLuint target, bool r, bool g, bool b, bool a), { Module.indexed.colorMaskiOES(target, r, g, b, a); })
// clang-format on

namespace doflab::gl {
namespace {

constexpr GLenum unmasked_renderer = 0x9246;
constexpr double check_interval_ms = 100;

Abilities found;
int errors = 0;

bool enable(const char* extension) {
    return emscripten_webgl_enable_extension(emscripten_webgl_get_current_context(), extension);
}

std::string driver_text(GLenum name) {
    const GLubyte* text = glGetString(name);
    return text != nullptr ? reinterpret_cast<const char*>(text) : "unknown";
}

/// Compute passes are refused when they are compiled, and can_store() says no to storage.
[[noreturn]] void lacks_storage() {
    fail<Failure>("browsers have no compute shaders or storage buffers");
}

}  // namespace

const Abilities& abilities() {
    return found;
}

void start(platform::GlLoader /*loader*/) {
    for (const char* needed : {"EXT_color_buffer_float", "OES_draw_buffers_indexed"}) {
        if (!enable(needed)) {
            fail(
                "This browser's WebGL2 lacks {}, which doflab needs. A newer browser may have it; or use doflab for "
                "the desktop.",
                needed);
        }
    }
    found = {enable("EXT_clip_control"), enable("OES_texture_float_linear"), enable("EXT_float_blend")};
    doflab_find_extensions();
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glDisable(GL_DITHER);
}

std::string renderer_name() {
    static const std::string name = driver_text(enable("WEBGL_debug_renderer_info") ? unmasked_renderer : GL_RENDERER);
    // Of "ANGLE (maker, device, driver)", the device and the driver say most.
    const std::size_t comma = name.find(", ");
    return name.starts_with("ANGLE (") && comma < name.size() ? name.substr(comma + 2, name.size() - comma - 3) : name;
}

std::string driver_name() {
    return driver_text(GL_VERSION);
}

std::string driver_shortcoming() {
    if (can_filter_floats() && can_blend_floats()) return "";
    return "This device cannot filter or blend 32-bit floats, so doflab draws scenes with 16 bits. Depths and the real "
           "lens may be a little off. Exercises are checked as on any other.";
}

bool can_filter_floats() {
    return found.float_filtering;
}

bool can_blend_floats() {
    return found.float_blending;
}

const char* window_glsl_version() {
    return "#version 300 es";
}

int error_count() {
    return errors;
}

std::pair<GLenum, std::string> take_error() {
    if (emscripten_is_webgl_context_lost(emscripten_webgl_get_current_context())) return {GL_CONTEXT_LOST, ""};
    // Asking waits for the browser's graphics process. An error keeps until it is asked for.
    static Stopwatch since_asked;
    if (since_asked.elapsed_ms() < check_interval_ms) return {};
    const GLenum error = glGetError();
    for (int more = 0; error != GL_NO_ERROR && more < 8 && glGetError() != GL_NO_ERROR;) ++more;
    since_asked.restart();
    errors += error != GL_NO_ERROR ? 1 : 0;
    return {error, ""};
}

void finish() {
    // Browsers return from glFinish at once, but must wait for a pixel.
    static const Texture pixel({.format = Format::rgba8});
    RenderPass({&pixel}).clear_color(0, glm::vec4(0));
    pixel.read_texel({0, 0});
}

bool depth_may_be_larger() {
    return false;
}

bool can_store(Stage /*stage*/) {
    return false;
}

void Buffer::bind_as_storage(int /*binding*/) const {
    lacks_storage();
}

void Buffer::read(std::span<std::byte> /*bytes*/) const {
    lacks_storage();
}

void dispatch(const Program& /*program*/, const std::vector<const Texture*>& /*targets*/, glm::ivec2 /*threads*/,
              double /*taps_per_thread*/) {
    lacks_storage();
}

double time_ms(const std::function<void()>& work) {
    return time_by_clock_ms(work);
}

std::string timing_method() {
    return "the clock, with the wait for the browser";
}

void glClipControl(GLenum origin, GLenum depth) {
    if (found.clip_control) doflab_clip_control(origin, depth);
}

void glEnablei(GLenum what, GLuint target) {
    doflab_enable(what, target);
}

void glDisablei(GLenum what, GLuint target) {
    doflab_disable(what, target);
}

void glColorMaski(GLuint target, GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha) {
    doflab_color_mask(target, red != 0, green != 0, blue != 0, alpha != 0);
}

}  // namespace doflab::gl

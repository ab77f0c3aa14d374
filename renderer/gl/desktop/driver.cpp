#include <cstdio>
#include <utility>

#include "base/error.hpp"
#include "gl/api.hpp"
#include "gl/render_pass.hpp"

namespace doflab::gl {
namespace {

int errors = 0;
std::string last_message;

std::string driver_text(GLenum name) {
    const GLubyte* text = glGetString != nullptr ? glGetString(name) : nullptr;
    return text != nullptr ? reinterpret_cast<const char*>(text) : "unknown";
}

void GLAD_API_PTR on_message(GLenum source, GLenum type, GLuint /*id*/, GLenum /*severity*/, GLsizei /*length*/,
                             const GLchar* message, const void* /*user*/) {
    // A shader's faults reach the user through its log, with file and line.
    if (source == GL_DEBUG_SOURCE_SHADER_COMPILER) return;
    if (type != GL_DEBUG_TYPE_ERROR && type != GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR) return;
    ++errors;
    last_message = message;
    platform::print(stderr, fmt::format("warning: OpenGL error: {}\n", message));
}

}  // namespace

void start(platform::GlLoader loader) {
    if (gladLoadGL(loader) == 0 || GLAD_GL_VERSION_4_5 == 0) {
        fail(
            "doflab needs OpenGL 4.5, and this machine has {} on {}. Update the graphics driver, or on Linux set "
            "LIBGL_ALWAYS_SOFTWARE=1 to draw with Mesa's software renderer",
            driver_text(GL_VERSION), renderer_name());
    }
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(on_message, nullptr);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glDisable(GL_DITHER);
}

std::string renderer_name() {
    return driver_text(GL_RENDERER);
}

std::string driver_name() {
    return fmt::format("{}, OpenGL {}", driver_text(GL_VENDOR), driver_text(GL_VERSION));
}

std::string driver_shortcoming() {
    return "";
}

bool can_filter_floats() {
    return true;
}

bool can_blend_floats() {
    return true;
}

const char* window_glsl_version() {
    return "#version 450 core";
}

int error_count() {
    return errors;
}

std::pair<GLenum, std::string> take_error() {
    const GLenum error = glGetError();
    if (glGetGraphicsResetStatus() != GL_NO_ERROR) return {GL_CONTEXT_LOST, ""};
    if (error == GL_NO_ERROR) return {};
    // A driver may hold several.
    for (int more = 0; more < 8 && glGetError() != GL_NO_ERROR;) ++more;
    return {error, std::exchange(last_message, {})};
}

void set_source(const Object& shader, Stage /*stage*/, const std::string& text) {
    const char* pointer = text.c_str();
    glShaderSource(shader.id(), 1, &pointer, nullptr);
}

void after_linking(const Object& /*program*/) {}

void finish() {
    glFinish();
}

bool depth_may_be_larger() {
    return true;
}

bool can_store(Stage stage) {
    GLint blocks = 1;  // OpenGL 4.5 promises some to the other stages
    if (stage == Stage::vertex) glGetIntegerv(GL_MAX_VERTEX_SHADER_STORAGE_BLOCKS, &blocks);
    return blocks > 0;
}

double time_ms(const std::function<void()>& work) {
    if (is_software_renderer()) return time_by_clock_ms(work);
    const Object query(Kind::query);
    glBeginQuery(GL_TIME_ELAPSED, query.id());
    try {
        work();
    } catch (...) {
        glEndQuery(GL_TIME_ELAPSED);  // deleting it need not end it, and no other could then begin
        throw;
    }
    glEndQuery(GL_TIME_ELAPSED);
    GLuint64 elapsed_ns = 0;
    glGetQueryObjectui64v(query.id(), GL_QUERY_RESULT, &elapsed_ns);
    return static_cast<double>(elapsed_ns) * 1e-6;
}

std::string timing_method() {
    return is_software_renderer() ? "glFinish and the clock" : "GPU timer queries";
}

}  // namespace doflab::gl

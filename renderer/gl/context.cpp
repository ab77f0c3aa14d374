#include "gl/context.hpp"

#include <cstdio>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/stopwatch.hpp"
#include "gl/object.hpp"

namespace doflab::gl {
namespace {

int errors = 0;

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
    std::fprintf(stderr, "warning: OpenGL error: %s\n", message);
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

bool is_software_renderer() {
    static const bool software = [] {
        const std::string name = lower_case(renderer_name());
        return name.find("llvmpipe") != std::string::npos || name.find("softpipe") != std::string::npos ||
               name.find("swiftshader") != std::string::npos || name.find("software") != std::string::npos;
    }();
    return software;
}

int error_count() {
    return errors;
}

void check_memory() {
    if (glGetError() == GL_OUT_OF_MEMORY) fail("the graphics driver ran out of memory; try a smaller frame or scene");
}

double time_ms(const std::function<void()>& work) {
    if (is_software_renderer()) {
        glFinish();
        const Stopwatch clock;
        work();
        glFinish();
        return clock.elapsed_ms();
    }
    const Object query(Kind::query);
    glBeginQuery(GL_TIME_ELAPSED, query.id());
    work();
    glEndQuery(GL_TIME_ELAPSED);
    GLuint64 elapsed_ns = 0;
    glGetQueryObjectui64v(query.id(), GL_QUERY_RESULT, &elapsed_ns);
    return static_cast<double>(elapsed_ns) * 1e-6;
}

std::string timing_method() {
    return is_software_renderer() ? "glFinish and the clock" : "GPU timer queries";
}

}  // namespace doflab::gl

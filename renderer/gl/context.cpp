#include "gl/context.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <utility>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/stopwatch.hpp"
#include "gl/object.hpp"

namespace doflab::gl {
namespace {

bool software = false;
int errors = 0;
std::string last_message;
std::uint64_t reserved_bytes = 0;

constexpr const char* way_out = "Try a smaller frame or scene, or close other programs";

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
    const std::string name = lower_case(renderer_name());
    software = std::ranges::any_of(std::array{"llvmpipe", "softpipe", "swiftshader", "software", "basic render"},
                                   [&](const char* word) { return name.find(word) != std::string::npos; });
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

bool is_software_renderer() {
    return software;
}

int error_count() {
    return errors;
}

void check(std::string_view doing) {
    const GLenum error = glGetError();
    if (error == GL_CONTEXT_LOST || glGetGraphicsResetStatus() != GL_NO_ERROR) {
        fail<ContextLost>(
            "the graphics driver was reset while {}. That happens when one draw takes seconds, or the driver "
            "is being updated. Start again, with a smaller frame or fewer taps",
            doing);
    }
    if (error == GL_NO_ERROR) return;
    // A driver may hold several.
    for (int more = 0; more < 8 && glGetError() != GL_NO_ERROR;) ++more;
    const std::string told = std::exchange(last_message, {});
    if (error == GL_OUT_OF_MEMORY) fail<Failure>("the graphics driver ran out of memory while {}. {}", doing, way_out);
    fail<Failure>("the graphics driver failed while {} ({}). Update the driver; `doflab check` tests it", doing,
                  told.empty() ? fmt::format("OpenGL error {:#x}", error) : told);
}

Reservation::Reservation(std::uint64_t bytes) : bytes_(bytes) {
    // The rest is for the scene, and for the copies that are read back.
    static const std::uint64_t share = platform::memory_bytes() / 10 * 6;
    if (software && reserved_bytes + bytes > share) {
        fail<Failure>("this picture needs more than the {} MB of memory that can be spared for it. {}",
                      share / 1'000'000, way_out);
    }
    reserved_bytes += bytes;
}

Reservation::~Reservation() {
    reserved_bytes -= bytes_;
}

std::uint64_t Reservation::total_bytes() {
    return reserved_bytes;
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
    glEndQuery(GL_TIME_ELAPSED);  // if the work throws, deleting the query ends it
    GLuint64 elapsed_ns = 0;
    glGetQueryObjectui64v(query.id(), GL_QUERY_RESULT, &elapsed_ns);
    return static_cast<double>(elapsed_ns) * 1e-6;
}

std::string timing_method() {
    return is_software_renderer() ? "glFinish and the clock" : "GPU timer queries";
}

}  // namespace doflab::gl

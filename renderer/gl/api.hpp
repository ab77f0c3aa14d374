#pragma once

// OpenGL itself. Only this folder's .cpp files include it, so that another API can stand behind their headers.
#ifdef __EMSCRIPTEN__
#include "gl/web/api.hpp"
#else
#include <glad/gl.h>
#endif

#include "gl/program.hpp"
#include "gl/texture.hpp"

namespace doflab::gl {

/// What OpenGL calls a format, and how its texels lie in memory.
struct NativeFormat {
    GLenum internal;
    GLenum layout;
    GLenum type;
    int bytes;
};

NativeFormat native(Format format);
double time_by_clock_ms(const std::function<void()>& work);

// desktop/ and web/ each have their own of these, as of most of context.hpp.

/// The oldest error that has not been taken yet, with what the driver said of it. A lost context comes before any.
std::pair<GLenum, std::string> take_error();
/// Gives a shader its text, which is GLSL 4.50. If the driver cannot have that, it throws an Error that reads as a log.
void set_source(const Object& shader, Stage stage, const std::string& text);
/// Readies a program that has been linked from the latest shaders.
void after_linking(const Object& program);

}  // namespace doflab::gl

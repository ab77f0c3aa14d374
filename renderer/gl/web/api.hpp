#pragma once

// What gl/ uses of OpenGL 4.5, written in WebGL2. Within this namespace, these also hide WebGL's own of the same names.
#include <GLES3/gl3.h>

#include <cstddef>

namespace doflab::gl {

// The names that ES 3.0 lacks.
inline constexpr GLenum GL_CONTEXT_LOST = 0x0507, GL_COMPUTE_SHADER = 0x91B9, GL_TIME_ELAPSED = 0x88BF,
                        GL_TEXTURE_LOD_BIAS = 0x8501, GL_LOWER_LEFT = 0x8CA1, GL_NEGATIVE_ONE_TO_ONE = 0x935E,
                        GL_ZERO_TO_ONE = 0x935F;

/// The extensions that may be missing.
struct Abilities {
    bool clip_control = false;
    bool float_filtering = false;  // of 32 bits
    bool float_blending = false;
};
const Abilities& abilities();

// textures.cpp
void glCreateTextures(GLenum target, GLsizei count, GLuint* textures);
void glDeleteTextures(GLsizei count, const GLuint* textures);
void glBindTextureUnit(GLuint unit, GLuint texture);
void glTextureParameteri(GLuint texture, GLenum name, GLint value);
void glTextureStorage2D(GLuint texture, GLsizei levels, GLenum internal, GLsizei width, GLsizei height);
void glTextureStorage3D(GLuint texture, GLsizei levels, GLenum internal, GLsizei width, GLsizei height, GLsizei depth);
void glTextureSubImage2D(GLuint texture, GLint level, GLint x, GLint y, GLsizei width, GLsizei height, GLenum layout,
                         GLenum type, const void* texels);
void glTextureSubImage3D(GLuint texture, GLint level, GLint x, GLint y, GLint z, GLsizei width, GLsizei height,
                         GLsizei depth, GLenum layout, GLenum type, const void* texels);
void glClearTexImage(GLuint texture, GLint level, GLenum layout, GLenum type, std::nullptr_t zeros);
void glGenerateTextureMipmap(GLuint texture);
void glGetTextureImage(GLuint texture, GLint level, GLenum layout, GLenum type, GLsizei bytes, void* texels);
void glGetTextureSubImage(GLuint texture, GLint level, GLint x, GLint y, GLint z, GLsizei width, GLsizei height,
                          GLsizei depth, GLenum layout, GLenum type, GLsizei bytes, void* texels);

// programs.cpp
void glUseProgram(GLuint program);
void glDeleteProgram(GLuint program);
void glProgramUniform1i(GLuint program, GLint location, GLint value);
void glProgramUniform1f(GLuint program, GLint location, GLfloat value);
void glProgramUniform2fv(GLuint program, GLint location, GLsizei count, const GLfloat* values);
void glProgramUniform3fv(GLuint program, GLint location, GLsizei count, const GLfloat* values);
void glProgramUniform4fv(GLuint program, GLint location, GLsizei count, const GLfloat* values);
void glProgramUniformMatrix3fv(GLuint program, GLint location, GLsizei count, GLboolean turn, const GLfloat* values);
void glProgramUniformMatrix4fv(GLuint program, GLint location, GLsizei count, GLboolean turn, const GLfloat* values);
void glDrawBuffers(GLsizei count, const GLenum* attachments);
void glDrawArrays(GLenum mode, GLint first, GLsizei count);
void glDrawElementsInstanced(GLenum mode, GLsizei count, GLenum type, const void* indices, GLsizei instances);

// driver.cpp
void glClipControl(GLenum origin, GLenum depth);
void glEnablei(GLenum what, GLuint target);
void glDisablei(GLenum what, GLuint target);
void glColorMaski(GLuint target, GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha);

inline constexpr auto glCreateSamplers = glGenSamplers;
inline constexpr auto glCreateBuffers = glGenBuffers;
inline constexpr auto glCreateFramebuffers = glGenFramebuffers;
inline constexpr auto glCreateVertexArrays = glGenVertexArrays;
inline void glCreateQueries(GLenum /*target*/, GLsizei count, GLuint* queries) {
    glGenQueries(count, queries);
}
inline void glBufferStorage(GLenum target, GLsizeiptr size, const void* bytes, GLbitfield /*flags*/) {
    glBufferData(target, size, bytes, GL_STATIC_DRAW);
}
inline void glFramebufferTexture(GLenum target, GLenum attachment, GLuint texture, GLint level) {
    glFramebufferTexture2D(target, attachment, GL_TEXTURE_2D, texture, level);
}

// WebGL has no bias of levels, and no labels. No picture that is saved depends on either.
inline void glTextureParameterf(GLuint /*texture*/, GLenum /*name*/, GLfloat /*value*/) {}
inline void glObjectLabel(GLenum /*kind*/, GLuint /*name*/, GLsizei /*length*/, const GLchar* /*label*/) {}

}  // namespace doflab::gl

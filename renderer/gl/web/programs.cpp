#include <map>

#include "base/error.hpp"
#include "gl/api.hpp"
#include "glsl/to_es.hpp"

namespace doflab::gl {
namespace {

std::map<Stage, glsl::Translation> latest;  // the shaders that are about to be linked
std::map<GLuint, unsigned> outputs_of;      // each program
GLuint in_use = 0;
std::vector<GLenum> draw_buffers;

/// Uses a program while it lives.
class Using {
public:
    explicit Using(GLuint program) : other_(program != in_use) {
        if (other_) ::glUseProgram(program);
    }
    ~Using() {
        if (other_) ::glUseProgram(in_use);
    }
    Using(const Using&) = delete;
    Using& operator=(const Using&) = delete;

private:
    bool other_;
};

/// WebGL refuses to draw while a target is on that the shader has no output for.
template <typename Draw>
void to_written_targets(const Draw& draw) {
    std::vector<GLenum> written = draw_buffers;
    for (std::size_t target = 0; target < written.size(); ++target) {
        if ((outputs_of[in_use] >> target & 1U) == 0) written[target] = GL_NONE;
    }
    if (written == draw_buffers) return draw();
    ::glDrawBuffers(static_cast<GLsizei>(written.size()), written.data());
    draw();
    ::glDrawBuffers(static_cast<GLsizei>(draw_buffers.size()), draw_buffers.data());
}

void check_outputs(unsigned outputs) {
    static const GLint most = [] {
        GLint targets = 0;
        glGetIntegerv(GL_MAX_DRAW_BUFFERS, &targets);
        return targets;
    }();
    if (outputs >> most != 0)
        fail("This pass writes more than the {} buffers that this browser can write at once.", most);
}

}  // namespace

void set_source(const Object& shader, Stage stage, const std::string& text) {
    glsl::Translation& made = latest[stage] =
        glsl::to_es_for_compiler(text, stage == Stage::vertex ? glsl::Stage::vertex : glsl::Stage::fragment);
    check_outputs(made.outputs);
    if (stage == Stage::vertex && !abilities().clip_control) {
        // Our depths run from 0 to 1, and WebGL's from -1.
        made.text.insert(made.text.find('\n'), "\n#define main doflab_from_zero");
        made.text +=
            "\n#undef main\nvoid main() { doflab_from_zero(); gl_Position.z += gl_Position.z - gl_Position.w; }\n";
    }
    const char* pointer = made.text.c_str();
    glShaderSource(shader.id(), 1, &pointer, nullptr);
}

void after_linking(const Object& program) {
    for (const auto& [stage, shader] : latest) {
        for (const auto& [name, unit] : shader.units)
            glProgramUniform1i(program.id(), glGetUniformLocation(program.id(), name.c_str()), unit);
    }
    outputs_of[program.id()] = latest[Stage::fragment].outputs;
}

void glUseProgram(GLuint program) {
    ::glUseProgram(in_use = program);
}

void glDeleteProgram(GLuint program) {
    if (program == in_use) glUseProgram(0);
    outputs_of.erase(program);
    ::glDeleteProgram(program);
}

void glProgramUniform1i(GLuint program, GLint location, GLint value) {
    const Using used(program);
    glUniform1i(location, value);
}

void glProgramUniform1f(GLuint program, GLint location, GLfloat value) {
    const Using used(program);
    glUniform1f(location, value);
}

void glProgramUniform2fv(GLuint program, GLint location, GLsizei count, const GLfloat* values) {
    const Using used(program);
    glUniform2fv(location, count, values);
}

void glProgramUniform3fv(GLuint program, GLint location, GLsizei count, const GLfloat* values) {
    const Using used(program);
    glUniform3fv(location, count, values);
}

void glProgramUniform4fv(GLuint program, GLint location, GLsizei count, const GLfloat* values) {
    const Using used(program);
    glUniform4fv(location, count, values);
}

void glProgramUniformMatrix3fv(GLuint program, GLint location, GLsizei count, GLboolean turn, const GLfloat* values) {
    const Using used(program);
    glUniformMatrix3fv(location, count, turn, values);
}

void glProgramUniformMatrix4fv(GLuint program, GLint location, GLsizei count, GLboolean turn, const GLfloat* values) {
    const Using used(program);
    glUniformMatrix4fv(location, count, turn, values);
}

void glDrawBuffers(GLsizei count, const GLenum* attachments) {
    draw_buffers.assign(attachments, attachments + count);
    ::glDrawBuffers(count, attachments);
}

void glDrawArrays(GLenum mode, GLint first, GLsizei count) {
    to_written_targets([&] { ::glDrawArrays(mode, first, count); });
}

void glDrawElementsInstanced(GLenum mode, GLsizei count, GLenum type, const void* indices, GLsizei instances) {
    to_written_targets([&] { ::glDrawElementsInstanced(mode, count, type, indices, instances); });
}

}  // namespace doflab::gl

#include "gl/program.hpp"

#include <array>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "gl/context.hpp"

namespace doflab::gl {
namespace {

void dump_for_validation(const std::string& text, GLenum type) {
    const std::string folder = platform::environment("DOFLAB_SHADER_DUMP");
    if (folder.empty()) return;
    const char* extension = type == GL_VERTEX_SHADER ? "vert" : type == GL_COMPUTE_SHADER ? "comp" : "frag";
    write_file(to_path(folder) / fmt::format("{:016x}.{}", Hash().add_text(text).value(), extension), text);
}

Object compile(const Stage& stage) {
    Object shader(Kind::shader, stage.type);
    const std::string text = stage.source.text(stage.preamble);
    const char* pointer = text.c_str();
    glShaderSource(shader.id(), 1, &pointer, nullptr);
    glCompileShader(shader.id());
    GLint compiled = 0;
    glGetShaderiv(shader.id(), GL_COMPILE_STATUS, &compiled);
    if (compiled == 0) {
        check("compiling a shader");  // a lost context compiles nothing, through no fault of the shader's
        std::array<char, 4096> log{};
        glGetShaderInfoLog(shader.id(), log.size(), nullptr, log.data());
        throw Error(stage.source.explain(log.data()));
    }
    dump_for_validation(text, stage.type);
    return shader;
}

struct UniformSetter {
    GLuint program;
    GLint location;
    void operator()(int value) const { glProgramUniform1i(program, location, value); }
    void operator()(float value) const { glProgramUniform1f(program, location, value); }
    void operator()(glm::vec2 value) const { glProgramUniform2fv(program, location, 1, &value.x); }
    void operator()(glm::vec3 value) const { glProgramUniform3fv(program, location, 1, &value.x); }
    void operator()(glm::vec4 value) const { glProgramUniform4fv(program, location, 1, &value.x); }
    void operator()(const glm::mat3& value) const {
        glProgramUniformMatrix3fv(program, location, 1, GL_FALSE, &value[0].x);
    }
    void operator()(const glm::mat4& value) const {
        glProgramUniformMatrix4fv(program, location, 1, GL_FALSE, &value[0].x);
    }
};

}  // namespace

Program::Program(const std::vector<Stage>& stages) {
    std::vector<Object> shaders;
    for (const Stage& stage : stages) glAttachShader(id(), shaders.emplace_back(compile(stage)).id());
    glLinkProgram(id());
    GLint linked = 0;
    glGetProgramiv(id(), GL_LINK_STATUS, &linked);
    std::array<char, 4096> text{};
    if (linked == 0) {
        glGetProgramInfoLog(id(), text.size(), nullptr, text.data());
        throw Error(stages.back().source.explain(text.data()));
    }
    GLint count = 0;
    glGetProgramiv(id(), GL_ACTIVE_UNIFORMS, &count);
    for (GLint i = 0; i < count; ++i) {
        glGetActiveUniformName(id(), i, text.size(), nullptr, text.data());
        const std::string name = text.data();
        locations_[name.substr(0, name.find('['))] = glGetUniformLocation(id(), text.data());
    }
}

Program Program::fullscreen(const std::string& fragment, const std::string& preamble) {
    const ShaderSource source(fragment);
    return Program({{GL_VERTEX_SHADER, fullscreen_vertex_source(), ""}, {GL_FRAGMENT_SHADER, source, preamble}});
}

const Program& Program::use() const {
    glUseProgram(id());
    return *this;
}

const Program& Program::set(std::string_view name, const Uniform& value) const {
    if (const auto found = locations_.find(name); found != locations_.end()) {
        std::visit(UniformSetter{id(), found->second}, value);
    }
    return *this;
}

const Program& Program::set_array(std::string_view name, std::span<const glm::vec4> values) const {
    if (const auto found = locations_.find(name); found != locations_.end() && !values.empty()) {
        glProgramUniform4fv(id(), found->second, static_cast<GLsizei>(values.size()), &values[0].x);
    }
    return *this;
}

const ShaderSource& fullscreen_vertex_source() {
    static const ShaderSource source("common/fullscreen.vert");
    return source;
}

}  // namespace doflab::gl

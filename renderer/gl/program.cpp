#include "gl/program.hpp"

#include <array>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "gl/api.hpp"
#include "gl/context.hpp"

namespace doflab::gl {
namespace {

void dump_for_validation(const std::string& text, Stage stage) {
    const std::string folder = platform::environment("DOFLAB_SHADER_DUMP");
    if (folder.empty()) return;
    const char* extension = stage == Stage::vertex ? "vert" : stage == Stage::compute ? "comp" : "frag";
    write_file(to_path(folder) / fmt::format("{:016x}.{}", Hash().add_text(text).value(), extension), text);
}

/// OpenGL has no way to dispatch a part of a grid. A shader that asks for the grid's size is always run whole.
std::string banding(const Shader& shader) {
    if (shader.stage != Stage::compute || shader.source.mentions("gl_NumWorkGroups")) return "";
    return fmt::format(
        "uniform vec4 {0};\n"
        "#define gl_WorkGroupID (gl_WorkGroupID + uvec3({0}.xy, 0))\n"
        "#define gl_GlobalInvocationID (gl_GlobalInvocationID + uvec3({0}.zw, 0))\n",
        band_start_uniform);
}

Object compile(const Shader& wanted) {
    if (wanted.stage == Stage::compute && !can_store(Stage::compute)) throw Error(no_compute);
    constexpr std::array<GLenum, 3> types{GL_VERTEX_SHADER, GL_FRAGMENT_SHADER, GL_COMPUTE_SHADER};
    Object shader(Kind::shader, types.at(static_cast<std::size_t>(wanted.stage)));
    const std::string preamble = banding(wanted) + wanted.preamble;
    const std::string text =
        "#version 450 core\n" +
        (wanted.rewritten.empty() ? preamble + "\n" + wanted.source.expanded() : banding(wanted) + wanted.rewritten);
    try {
        set_source(shader, wanted.stage, text);
    } catch (const Error& log) {
        throw Error(wanted.source.explain(log.what(), preamble));
    }
    glCompileShader(shader.id());
    GLint compiled = 0;
    glGetShaderiv(shader.id(), GL_COMPILE_STATUS, &compiled);
    if (compiled == 0) {
        check("compiling a shader");  // a lost context compiles nothing, through no fault of the shader's
        std::array<char, 4096> log{};
        glGetShaderInfoLog(shader.id(), log.size(), nullptr, log.data());
        throw Error(wanted.source.explain(log.data(), preamble));
    }
    dump_for_validation(text, wanted.stage);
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

Program::Program(const std::vector<Shader>& shaders) {
    std::vector<Object> compiled;
    for (const Shader& shader : shaders) glAttachShader(id(), compiled.emplace_back(compile(shader)).id());
    glLinkProgram(id());
    GLint linked = 0;
    glGetProgramiv(id(), GL_LINK_STATUS, &linked);
    std::array<char, 4096> text{};
    if (linked == 0) {
        check("linking a shader");
        glGetProgramInfoLog(id(), text.size(), nullptr, text.data());
        throw Error(shaders.back().source.explain(text.data()));
    }
    after_linking(object_);
    GLint count = 0;
    glGetProgramiv(id(), GL_ACTIVE_UNIFORMS, &count);
    for (GLint i = 0; i < count; ++i) {
        GLint length = 0;
        GLenum type = 0;
        glGetActiveUniform(id(), i, text.size(), nullptr, &length, &type, text.data());
        const std::string name = text.data();
        locations_[name.substr(0, name.find('['))] = glGetUniformLocation(id(), text.data());
    }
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

const glsl::Source& fullscreen_vertex_source() {
    static const glsl::Source source(fullscreen_vertex);
    return source;
}

const Program& ProgramVariants::use(const std::string& defines) {
    auto found = programs_.find(defines);
    if (found == programs_.end()) {
        Program program(
            {{Stage::vertex, glsl::Source(vertex_), defines}, {Stage::fragment, glsl::Source(fragment_), defines}});
        found = programs_.emplace(defines, std::move(program)).first;
    }
    return found->second.use();
}

}  // namespace doflab::gl

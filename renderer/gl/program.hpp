#pragma once

#include <glm/glm.hpp>
#include <map>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "gl/object.hpp"
#include "gl/shader_source.hpp"

namespace doflab::gl {

using Uniform = std::variant<int, float, glm::vec2, glm::vec3, glm::vec4, glm::mat3, glm::mat4>;

struct Stage {
    GLenum type;
    const ShaderSource& source;
    std::string preamble;
};

class Program {
public:
    /// Throws an Error with file, line and the driver's message.
    /// With DOFLAB_SHADER_DUMP naming a folder, each stage's full text is written there for validators.
    explicit Program(const std::vector<Stage>& stages);
    /// A fragment shader of shaders/ that covers its target, with `uv` running from 0 to 1.
    static Program fullscreen(const std::string& fragment, const std::string& preamble = {});

    GLuint id() const { return object_.id(); }
    const Program& use() const;
    /// A uniform that the shader does not use is passed over.
    const Program& set(std::string_view name, const Uniform& value) const;
    const Program& set_array(std::string_view name, std::span<const glm::vec4> values) const;
    /// The uniforms that it really uses, with their locations.
    const std::map<std::string, GLint, std::less<>>& uniforms() const { return locations_; }

private:
    Object object_{Kind::program};
    std::map<std::string, GLint, std::less<>> locations_;
};

const ShaderSource& fullscreen_vertex_source();

}  // namespace doflab::gl

#pragma once

#include <glm/glm.hpp>
#include <map>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "gl/context.hpp"
#include "gl/object.hpp"
#include "glsl/source.hpp"

namespace doflab::gl {

using Uniform = std::variant<int, float, glm::vec2, glm::vec3, glm::vec4, glm::mat3, glm::mat4>;

/// The first group and the first thread of a compute program's band, which are added to its built-in indices.
inline constexpr const char* band_start_uniform = "doflab_band_start";

/// One stage of a program.
struct Shader {
    Stage stage;
    const glsl::Source& source;
    std::string preamble;        // before the source's first line
    std::string rewritten = {};  // if not empty, in place of the preamble and glsl::Source::expanded()
};

class Program {
public:
    /// Throws an Error with file, line and the driver's message.
    /// With DOFLAB_SHADER_DUMP naming a folder, each stage's full text is written there for validators.
    explicit Program(const std::vector<Shader>& shaders);

    unsigned id() const { return object_.id(); }
    const Program& use() const;
    /// A uniform that the shader does not use is passed over.
    const Program& set(std::string_view name, const Uniform& value) const;
    const Program& set_array(std::string_view name, std::span<const glm::vec4> values) const;
    /// The uniforms that it really uses, with their locations.
    const std::map<std::string, int, std::less<>>& uniforms() const { return locations_; }

private:
    Object object_{Kind::program};
    std::map<std::string, int, std::less<>> locations_;
};

/// It covers the target, with `uv` running from 0 to 1.
inline constexpr const char* fullscreen_vertex = "common/fullscreen.vert";
const glsl::Source& fullscreen_vertex_source();

/// Shaders of shaders/, compiled when they are first wanted, once for each set of #defines.
class ProgramVariants {
public:
    explicit ProgramVariants(const char* fragment, const char* vertex = fullscreen_vertex)
        : fragment_(fragment), vertex_(vertex) {}

    const Program& use(const std::string& defines = {});

private:
    const char* fragment_;
    const char* vertex_;
    std::map<std::string, Program> programs_;
};

}  // namespace doflab::gl

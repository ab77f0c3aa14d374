#pragma once

#include <map>
#include <string>

#include "gl/program.hpp"

namespace doflab {

/// scene/surface.vert with one fragment shader, compiled once for each set of features.
class SurfacePrograms {
public:
    explicit SurfacePrograms(const std::string& fragment) : fragment_(fragment) {}

    const gl::Program& get(const std::string& features) {
        auto found = programs_.find(features);
        if (found == programs_.end()) {
            gl::Program program({{GL_VERTEX_SHADER, vertex_, features}, {GL_FRAGMENT_SHADER, fragment_, features}});
            found = programs_.emplace(features, std::move(program)).first;
        }
        return found->second;
    }

private:
    gl::ShaderSource vertex_{"scene/surface.vert"};
    gl::ShaderSource fragment_;
    std::map<std::string, gl::Program> programs_;
};

}  // namespace doflab

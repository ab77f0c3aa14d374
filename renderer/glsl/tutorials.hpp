#pragma once

#include <set>
#include <string>
#include <vector>

// Shaders that were written for Shadertoy, WebGL1, three.js or LearnOpenGL's programs.
namespace doflab::glsl {

/// What doflab gives a pass.
struct Given {
    std::vector<std::string> buffers{"in_color"};
    std::string output = "out_result";
    std::string output_type = "vec4";
    std::set<std::string> uniforms;  // those that get a value
};

struct Conversion {
    std::string text;
    std::vector<std::string> changes;  // a sentence for each; none if there was nothing to convert
    int line = 0;                      // of the first
    bool is_foreign = false;           // more is to be changed than one uniform that nothing sets
};

/// One file in doflab's names. Comments and all else stay as they are.
Conversion converted(const std::string& text, const Given& given);

/// What doflab has in place of a uniform of that name and type, which is no sampler; or "".
std::string stand_in_for(const std::string& name, const std::string& type);
/// in_depth or in_color.
std::string buffer_for(const std::string& sampler);

}  // namespace doflab::glsl

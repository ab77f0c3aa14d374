#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "glsl/to_es.hpp"

namespace doflab::glsl {

/// Vulkan has no loose uniforms, and matches varyings by number. This gives a set of shaders one block for their
/// uniforms, and push constants for the three that change with each draw: target_size, level and repeat_index.
class VulkanLayout {
public:
    static constexpr int block_binding = 63;
    static constexpr int block_bytes = 4096;

    struct Member {
        std::string name;
        std::string type;
        int offset;  // in bytes
    };

    /// A whole shader of GLSL 4.50 with no #version, edited in place. Give a vertex shader before its fragment shader.
    /// For what it cannot place, it throws a Rejection.
    std::string convert(std::string_view text, Stage stage);
    /// Of all the shaders so far.
    const std::vector<Member>& members() const { return members_; }

private:
    int offset_of(const std::string& type, const std::string& name);
    int location_of(const std::string& type, const std::string& name);

    std::vector<Member> members_;
    int next_offset_ = 0;
    std::map<std::string, int> locations_;  // of the last vertex shader's outputs
    int next_location_ = 0;
};

}  // namespace doflab::glsl

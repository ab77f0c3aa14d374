#include "techniques/formats.hpp"

#include <algorithm>
#include <array>

namespace doflab {
namespace {

struct Format {
    std::string_view name;
    gl::Format gl;
};

constexpr std::array<Format, 14> formats{{{"rgba16f", gl::Format::rgba16f},
                                          {"rgba32f", gl::Format::rgba32f},
                                          {"rg16f", gl::Format::rg16f},
                                          {"rg32f", gl::Format::rg32f},
                                          {"r16f", gl::Format::r16f},
                                          {"r32f", gl::Format::r32f},
                                          {"rgba8", gl::Format::rgba8},
                                          {"rg8", gl::Format::rg8},
                                          {"r8", gl::Format::r8},
                                          {"r11f_g11f_b10f", gl::Format::r11f_g11f_b10f},
                                          {"r32i", gl::Format::r32i},
                                          {"r32ui", gl::Format::r32ui},
                                          {"rgba32i", gl::Format::rgba32i},
                                          {"rgba32ui", gl::Format::rgba32ui}}};

}  // namespace

std::vector<std::string> format_names() {
    std::vector<std::string> names;
    names.reserve(formats.size());
    for (const Format& format : formats) names.emplace_back(format.name);
    return names;
}

gl::Format gl_format(const BufferDeclaration& buffer) {
    return std::ranges::find(formats, buffer.format, &Format::name)->gl;
}

Buffer as_floats(const Buffer& integers, const BufferDeclaration& declaration) {
    const int channels = declaration.channels();
    return {gl::make_texture(integers.texture->read(channels), channels == 1 ? gl::Format::r32f : gl::Format::rgba32f),
            integers.version};
}

}  // namespace doflab

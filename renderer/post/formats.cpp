#include "post/formats.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

namespace doflab {
namespace {

struct Format {
    std::string_view name;
    GLenum gl;
};

constexpr std::array<Format, 14> formats{{{"rgba16f", GL_RGBA16F},
                                          {"rgba32f", GL_RGBA32F},
                                          {"rg16f", GL_RG16F},
                                          {"rg32f", GL_RG32F},
                                          {"r16f", GL_R16F},
                                          {"r32f", GL_R32F},
                                          {"rgba8", GL_RGBA8},
                                          {"rg8", GL_RG8},
                                          {"r8", GL_R8},
                                          {"r11f_g11f_b10f", GL_R11F_G11F_B10F},
                                          {"r32i", GL_R32I},
                                          {"r32ui", GL_R32UI},
                                          {"rgba32i", GL_RGBA32I},
                                          {"rgba32ui", GL_RGBA32UI}}};

template <typename Integer>
Image read_as_floats(const gl::Texture& texture, int channels, GLenum type) {
    Image floats(texture.size().x, texture.size().y, channels);
    std::vector<Integer> values(floats.values.size());
    glGetTextureImage(texture.id(), 0, channels == 1 ? GL_RED_INTEGER : GL_RGBA_INTEGER, type,
                      static_cast<GLsizei>(values.size() * sizeof(Integer)), values.data());
    std::ranges::transform(values, floats.values.begin(), [](Integer value) { return static_cast<float>(value); });
    return floats;
}

}  // namespace

std::vector<std::string> format_names() {
    std::vector<std::string> names;
    names.reserve(formats.size());
    for (const Format& format : formats) names.emplace_back(format.name);
    return names;
}

GLenum gl_format(const BufferDeclaration& buffer) {
    return std::ranges::find(formats, buffer.format, &Format::name)->gl;
}

Buffer as_floats(const Buffer& integers, const BufferDeclaration& declaration) {
    const int channels = declaration.channels();
    const Image floats = declaration.type_prefix() == "u"
                             ? read_as_floats<std::uint32_t>(*integers.texture, channels, GL_UNSIGNED_INT)
                             : read_as_floats<std::int32_t>(*integers.texture, channels, GL_INT);
    return {gl::make_texture(floats, channels == 1 ? GL_R32F : GL_RGBA32F), integers.version};
}

}  // namespace doflab

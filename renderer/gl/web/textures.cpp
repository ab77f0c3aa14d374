#include <algorithm>
#include <cmath>
#include <map>

#include "gl/api.hpp"

namespace doflab::gl {
namespace {

constexpr GLenum editing_unit = GL_TEXTURE31;  // the last that WebGL2 promises; no shader reads it

struct Stored {
    GLenum target = GL_TEXTURE_2D;
    NativeFormat format{};
    glm::ivec2 size{1};
};
std::map<GLuint, Stored> stored;

/// Binds a texture, for the rest of the statement.
class Editing {
public:
    explicit Editing(GLuint texture) : target(stored.at(texture).target) {
        glActiveTexture(editing_unit);
        glBindTexture(target, texture);
    }
    ~Editing() { glActiveTexture(GL_TEXTURE0); }
    Editing(const Editing&) = delete;
    Editing& operator=(const Editing&) = delete;

    const GLenum target;
};

int channels_of(GLenum layout) {
    return layout == GL_RED || layout == GL_RED_INTEGER ? 1 : layout == GL_RG ? 2 : layout == GL_RGB ? 3 : 4;
}

/// Texels in memory. Their type is GL_UNSIGNED_BYTE, or has 32 bits.
struct Form {
    int channels;
    GLenum type;

    std::size_t bytes() const { return static_cast<std::size_t>(channels) * (type == GL_UNSIGNED_BYTE ? 1 : 4); }
    bool operator==(const Form&) const = default;
};

/// The only type in which WebGL takes or gives that format's texels.
GLenum type_for(const NativeFormat& format) {
    const bool as_it_is = format.type == GL_UNSIGNED_BYTE || format.type == GL_INT || format.type == GL_UNSIGNED_INT;
    return as_it_is ? format.type : GL_FLOAT;
}

template <typename From, typename To, typename Convert>
void copy_channels(const void* from, int from_channels, void* to, int to_channels, std::size_t texels, To opaque,
                   const Convert& convert) {
    const auto* source = static_cast<const From*>(from);
    auto* target = static_cast<To*>(to);
    for (std::size_t texel = 0; texel < texels; ++texel, source += from_channels) {
        for (int channel = 0; channel < to_channels; ++channel)
            *target++ = channel < from_channels ? convert(source[channel]) : channel == 3 ? opaque : To{};
    }
}

/// As desktop OpenGL does by itself.
void convert(const void* from, Form given, void* to, Form wanted, std::size_t texels) {
    using Byte = std::uint8_t;
    const auto same = [](auto value) { return value; };
    if (given.type == GL_UNSIGNED_BYTE && wanted.type == GL_UNSIGNED_BYTE) {
        copy_channels<Byte, Byte>(from, given.channels, to, wanted.channels, texels, 255, same);
    } else if (given.type == GL_UNSIGNED_BYTE) {
        copy_channels<Byte, float>(from, given.channels, to, wanted.channels, texels, 1,
                                   [](Byte value) { return static_cast<float>(value) / 255; });
    } else if (wanted.type == GL_UNSIGNED_BYTE) {
        copy_channels<float, Byte>(from, given.channels, to, wanted.channels, texels, 255, [](float value) {
            return static_cast<Byte>(value > 0 ? std::lround(255 * std::min(value, 1.0F)) : 0);
        });
    } else if (wanted.type == GL_FLOAT) {
        copy_channels<float, float>(from, given.channels, to, wanted.channels, texels, 1, same);
    } else {
        copy_channels<int, int>(from, given.channels, to, wanted.channels, texels, 1, same);
    }
}

glm::ivec2 level_size(GLuint texture, GLint level) {
    return glm::max(stored.at(texture).size >> level, 1);
}

}  // namespace

void glCreateTextures(GLenum target, GLsizei count, GLuint* textures) {
    glGenTextures(count, textures);
    for (const GLuint texture : std::span(textures, count)) stored[texture] = {target};
}

void glDeleteTextures(GLsizei count, const GLuint* textures) {
    ::glDeleteTextures(count, textures);
    for (const GLuint texture : std::span(textures, count)) stored.erase(texture);
}

void glBindTextureUnit(GLuint unit, GLuint texture) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(stored.at(texture).target, texture);
    glActiveTexture(GL_TEXTURE0);
}

void glTextureParameteri(GLuint texture, GLenum name, GLint value) {
    glTexParameteri(Editing(texture).target, name, value);
}

void glTextureStorage2D(GLuint texture, GLsizei levels, GLenum internal, GLsizei width, GLsizei height) {
    Stored& own = stored.at(texture);
    own.size = {width, height};
    for (int format = 0; own.format.internal != internal; ++format) own.format = native(static_cast<Format>(format));
    glTexStorage2D(Editing(texture).target, levels, internal, width, height);
}

void glTextureStorage3D(GLuint texture, GLsizei levels, GLenum internal, GLsizei width, GLsizei height, GLsizei depth) {
    glTexStorage3D(Editing(texture).target, levels, internal, width, height, depth);
}

void glTextureSubImage2D(GLuint texture, GLint level, GLint x, GLint y, GLsizei width, GLsizei height, GLenum layout,
                         GLenum type, const void* texels) {
    const NativeFormat format = stored.at(texture).format;
    const Form given{channels_of(layout), type};
    const Form wanted{channels_of(format.layout), type_for(format)};
    const std::size_t count = static_cast<std::size_t>(width) * height;
    std::vector<std::byte> converted(given == wanted ? 0 : count * wanted.bytes());
    if (given != wanted) convert(texels, given, converted.data(), wanted, count);
    glTexSubImage2D(Editing(texture).target, level, x, y, width, height, format.layout, wanted.type,
                    given == wanted ? texels : converted.data());
}

void glTextureSubImage3D(GLuint texture, GLint level, GLint x, GLint y, GLint z, GLsizei width, GLsizei height,
                         GLsizei depth, GLenum layout, GLenum type, const void* texels) {
    glTexSubImage3D(Editing(texture).target, level, x, y, z, width, height, depth, layout, type, texels);
}

void glClearTexImage(GLuint texture, GLint level, GLenum /*layout*/, GLenum /*type*/, std::nullptr_t /*zeros*/) {
    const NativeFormat format = stored.at(texture).format;
    const glm::ivec2 size = level_size(texture, level);
    const std::vector<std::byte> zeros(Form{channels_of(format.layout), type_for(format)}.bytes() * size.x * size.y);
    glTextureSubImage2D(texture, level, 0, 0, size.x, size.y, format.layout, type_for(format), zeros.data());
}

void glGenerateTextureMipmap(GLuint texture) {
    glGenerateMipmap(Editing(texture).target);
}

void glGetTextureImage(GLuint texture, GLint level, GLenum layout, GLenum type, GLsizei bytes, void* texels) {
    const glm::ivec2 size = level_size(texture, level);
    glGetTextureSubImage(texture, level, 0, 0, 0, size.x, size.y, 1, layout, type, bytes, texels);
}

void glGetTextureSubImage(GLuint texture, GLint level, GLint x, GLint y, GLint /*z*/, GLsizei width, GLsizei height,
                          GLsizei /*depth*/, GLenum layout, GLenum type, GLsizei /*bytes*/, void* texels) {
    const Form given{4, type_for(stored.at(texture).format)};
    const std::size_t count = static_cast<std::size_t>(width) * height;
    std::vector<std::byte> read(count * given.bytes());
    const Object framebuffer(Kind::framebuffer);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer.id());
    glFramebufferTexture(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, level);
    const bool integers = given.type == GL_INT || given.type == GL_UNSIGNED_INT;
    glReadPixels(x, y, width, height, integers ? GL_RGBA_INTEGER : GL_RGBA, given.type, read.data());
    convert(read.data(), given, texels, {channels_of(layout), type}, count);
}

}  // namespace doflab::gl

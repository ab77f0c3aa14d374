#include "gl/texture.hpp"

#include <array>
#include <bit>
#include <map>

namespace doflab::gl {
namespace {

GLenum layout_of(int channels) {
    return std::array<GLenum, 4>{GL_RED, GL_RG, GL_RGB, GL_RGBA}.at(channels - 1);
}

template <typename Channel>
Pixels<Channel> read_level(const Texture& texture, int channels, int level, GLenum type) {
    const glm::ivec2 size = glm::max(texture.size() >> level, 1);
    Pixels<Channel> image(size.x, size.y, channels);
    glGetTextureImage(texture.id(), level, layout_of(channels), type,
                      static_cast<GLsizei>(image.values.size() * sizeof(Channel)), image.values.data());
    check("reading a picture");
    return image;
}

bool holds_integers(GLenum format) {
    return format == GL_R32I || format == GL_R32UI || format == GL_RGBA32I || format == GL_RGBA32UI;
}

std::uint64_t bytes_of(const TextureDescription& description) {
    static const std::map<GLenum, int> unusual{
        {GL_R8, 1},    {GL_RG8, 2},      {GL_R16F, 2},     {GL_DEPTH_COMPONENT16, 2}, {GL_RGBA16F, 8},
        {GL_RG32F, 8}, {GL_RGBA32F, 16}, {GL_RGBA32I, 16}, {GL_RGBA32UI, 16}};
    const auto found = unusual.find(description.format);
    const std::uint64_t bytes =
        std::uint64_t{1} * description.size.x * description.size.y * (found != unusual.end() ? found->second : 4);
    return description.mips ? bytes * 4 / 3 : bytes;
}

}  // namespace

Texture::Texture(const TextureDescription& description, std::string_view label)
    : reservation_(bytes_of(description)), object_(Kind::texture), description_(description) {
    const auto longest = static_cast<unsigned>(std::max(size().x, size().y));
    const int levels = description.mips ? static_cast<int>(std::bit_width(longest)) : 1;
    glTextureStorage2D(id(), levels, description.format, size().x, size().y);
    check("making room for a picture");
    glTextureParameteri(id(), GL_TEXTURE_MIN_FILTER, description.mips ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    if (holds_integers(description.format)) {  // which cannot be read at all through a linear filter
        glTextureParameteri(id(), GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTextureParameteri(id(), GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
    glTextureParameteri(id(), GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTextureParameteri(id(), GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    if (!label.empty())
        glObjectLabel(GL_TEXTURE, id(), static_cast<GLsizei>(std::min<std::size_t>(label.size(), 200)), label.data());
}

void Texture::upload(const Image& image) const {
    glTextureSubImage2D(id(), 0, 0, 0, size().x, size().y, layout_of(image.channels), GL_FLOAT, image.values.data());
    update_mips();
}

void Texture::upload(const Image8& image) const {
    glTextureSubImage2D(id(), 0, 0, 0, size().x, size().y, layout_of(image.channels), GL_UNSIGNED_BYTE,
                        image.values.data());
    update_mips();
}

void Texture::clear() const {
    const bool integers = holds_integers(description_.format);
    glClearTexImage(id(), 0, integers ? GL_RGBA_INTEGER : GL_RGBA, integers ? GL_INT : GL_FLOAT, nullptr);
}

void Texture::update_mips() const {
    if (description_.mips) glGenerateTextureMipmap(id());
}

Image Texture::read(int channels, int level) const {
    return read_level<float>(*this, channels, level, GL_FLOAT);
}

Image8 Texture::read8(int channels) const {
    return read_level<std::uint8_t>(*this, channels, 0, GL_UNSIGNED_BYTE);
}

glm::vec4 Texture::read_texel(glm::ivec2 texel) const {
    texel = glm::clamp(texel, glm::ivec2(0), size() - 1);
    glm::vec4 value(0);
    glGetTextureSubImage(id(), 0, texel.x, texel.y, 0, 1, 1, 1, GL_RGBA, GL_FLOAT, sizeof value, &value);
    return value;
}

bool ensure(SharedTexture& texture, const TextureDescription& description, std::string_view label) {
    if (texture && texture->description() == description) return false;
    texture.reset();  // first, so that both never take memory at once
    texture = std::make_shared<Texture>(description, label);
    return true;
}

}  // namespace doflab::gl

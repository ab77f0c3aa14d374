#include "gl/texture.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "gl/api.hpp"

namespace doflab::gl {
namespace {

GLenum layout_of(int channels) {
    return std::array<GLenum, 4>{GL_RED, GL_RG, GL_RGB, GL_RGBA}.at(channels - 1);
}

bool holds_integers(const NativeFormat& format) {
    return format.layout == GL_RED_INTEGER || format.layout == GL_RGBA_INTEGER;
}

template <typename Channel>
Pixels<Channel> read_level(const Texture& texture, int channels, int level, GLenum type) {
    const NativeFormat stored = native(texture.description().format);
    const glm::ivec2 size = glm::max(texture.size() >> level, 1);
    Pixels<Channel> image(size.x, size.y, channels);
    glGetTextureImage(texture.id(), level, holds_integers(stored) ? stored.layout : layout_of(channels), type,
                      static_cast<GLsizei>(image.values.size() * sizeof(Channel)), image.values.data());
    check("reading a picture");
    return image;
}

template <typename Integer>
Image read_integers(const Texture& texture, int channels, GLenum type) {
    const int stored = native(texture.description().format).bytes / 4;
    const Pixels<Integer> integers = read_level<Integer>(texture, stored, 0, type);
    Image floats(integers.width, integers.height, channels);
    for (std::size_t i = 0; i < floats.values.size(); ++i)
        floats.values[i] = static_cast<float>(integers.values[i / channels * stored + i % channels % stored]);
    return floats;
}

Format halved(Format format) {
    using enum Format;
    return format == rgba32f ? rgba16f : format == rg32f ? rg16f : format == r32f ? r16f : format;
}

Format stored_format(const TextureDescription& wanted) {
    const bool fits =
        wanted.keeps_precision ? can_filter_floats() || !wanted.mips : can_filter_floats() && can_blend_floats();
    return fits ? wanted.format : halved(wanted.format);
}

std::uint64_t bytes_of(const TextureDescription& description) {
    const std::uint64_t bytes =
        std::uint64_t{1} * description.size.x * description.size.y * native(description.format).bytes;
    return description.mips ? bytes * 4 / 3 : bytes;
}

}  // namespace

NativeFormat native(Format format) {
    constexpr std::array<NativeFormat, 18> in_order{{{GL_RGBA16F, GL_RGBA, GL_HALF_FLOAT, 8},
                                                     {GL_RGBA32F, GL_RGBA, GL_FLOAT, 16},
                                                     {GL_RG16F, GL_RG, GL_HALF_FLOAT, 4},
                                                     {GL_RG32F, GL_RG, GL_FLOAT, 8},
                                                     {GL_R16F, GL_RED, GL_HALF_FLOAT, 2},
                                                     {GL_R32F, GL_RED, GL_FLOAT, 4},
                                                     {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, 4},
                                                     {GL_RG8, GL_RG, GL_UNSIGNED_BYTE, 2},
                                                     {GL_R8, GL_RED, GL_UNSIGNED_BYTE, 1},
                                                     {GL_R11F_G11F_B10F, GL_RGB, GL_UNSIGNED_INT_10F_11F_11F_REV, 4},
                                                     {GL_R32I, GL_RED_INTEGER, GL_INT, 4},
                                                     {GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, 4},
                                                     {GL_RGBA32I, GL_RGBA_INTEGER, GL_INT, 16},
                                                     {GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT, 16},
                                                     {GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, 4},
                                                     {GL_RGB9_E5, GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV, 4},
                                                     {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, 2},
                                                     {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT, 4}}};
    return in_order.at(static_cast<std::size_t>(format));
}

Texture::Texture(const TextureDescription& description, std::string_view label)
    : reservation_(bytes_of(description)), object_(Kind::texture), description_(description) {
    const auto longest = static_cast<unsigned>(std::max(size().x, size().y));
    const int levels = description.mips ? static_cast<int>(std::bit_width(longest)) : 1;
    const Format format = stored_format(description);
    glTextureStorage2D(id(), levels, native(format).internal, size().x, size().y);
    check("making room for a picture");
    glTextureParameteri(id(), GL_TEXTURE_MIN_FILTER, description.mips ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    // These cannot be read at all through a linear filter.
    if (holds_integers(native(format)) || (halved(format) != format && !can_filter_floats())) {
        glTextureParameteri(id(), GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTextureParameteri(id(), GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
    glTextureParameteri(id(), GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTextureParameteri(id(), GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    if (!label.empty())
        glObjectLabel(GL_TEXTURE, id(), static_cast<GLsizei>(std::min<std::size_t>(label.size(), 200)), label.data());
}

void Texture::bind(std::size_t unit) const {
    glBindTextureUnit(static_cast<GLuint>(unit), id());
}

void Texture::repeat_across() const {
    glTextureParameteri(id(), GL_TEXTURE_WRAP_S, GL_REPEAT);
}

void Texture::compare_depths() const {
    glTextureParameteri(id(), GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTextureParameteri(id(), GL_TEXTURE_COMPARE_FUNC, GL_LEQUAL);
}

void Texture::use_levels(int count) const {
    glTextureParameteri(id(), GL_TEXTURE_MAX_LEVEL, count - 1);
}

void Texture::show_as_squares(bool squares) const {
    glTextureParameteri(id(), GL_TEXTURE_MAG_FILTER, squares ? GL_NEAREST : GL_LINEAR);
    glTextureParameterf(id(), GL_TEXTURE_LOD_BIAS, description_.mips ? -0.5F : 0);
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
    const bool integers = holds_integers(native(description_.format));
    glClearTexImage(id(), 0, integers ? GL_RGBA_INTEGER : GL_RGBA, integers ? GL_INT : GL_FLOAT, nullptr);
}

void Texture::update_mips() const {
    if (description_.mips) glGenerateTextureMipmap(id());
}

Image Texture::read(int channels, int level) const {
    const NativeFormat stored = native(description_.format);
    if (holds_integers(stored)) {
        return stored.type == GL_INT ? read_integers<std::int32_t>(*this, channels, stored.type)
                                     : read_integers<std::uint32_t>(*this, channels, stored.type);
    }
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

Volume::Volume(glm::ivec3 size, Format format, const void* texels)
    : reservation_(std::uint64_t{1} * size.x * size.y * size.z * native(format).bytes),
      object_(Kind::texture, GL_TEXTURE_3D) {
    const NativeFormat stored = native(format);
    glTextureStorage3D(object_.id(), 1, stored.internal, size.x, size.y, size.z);
    check("making room for the traced light");
    glTextureSubImage3D(object_.id(), 0, 0, 0, 0, size.x, size.y, size.z, stored.layout, stored.type, texels);
    glTextureParameteri(object_.id(), GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R})
        glTextureParameteri(object_.id(), axis, GL_CLAMP_TO_EDGE);
}

void Volume::bind(std::size_t unit) const {
    glBindTextureUnit(static_cast<GLuint>(unit), object_.id());
}

Sampler::Sampler(Wrap across, Wrap up, bool nearest) {
    constexpr std::array wraps{GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
    glSamplerParameteri(object_.id(), GL_TEXTURE_WRAP_S, wraps.at(static_cast<std::size_t>(across)));
    glSamplerParameteri(object_.id(), GL_TEXTURE_WRAP_T, wraps.at(static_cast<std::size_t>(up)));
    glSamplerParameteri(object_.id(), GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glSamplerParameteri(object_.id(), GL_TEXTURE_MAG_FILTER, nearest ? GL_NEAREST : GL_LINEAR);
}

void Sampler::bind(std::size_t unit) const {
    glBindSampler(static_cast<GLuint>(unit), object_.id());
}

void Sampler::unbind(std::size_t units) {
    for (GLuint unit = 0; unit < units; ++unit) glBindSampler(unit, 0);
}

bool ensure(SharedTexture& texture, const TextureDescription& description, std::string_view label) {
    if (texture && texture->description() == description) return false;
    texture.reset();  // first, so that both never take memory at once
    texture = std::make_shared<Texture>(description, label);
    return true;
}

}  // namespace doflab::gl

#pragma once

#include <glm/glm.hpp>
#include <memory>
#include <string_view>
#include <vector>

#include "gl/context.hpp"
#include "gl/object.hpp"
#include "image/image.hpp"

namespace doflab::gl {

enum class Format {
    // clang-format off
    rgba16f, rgba32f, rg16f, rg32f, r16f, r32f, rgba8, rg8, r8, r11f_g11f_b10f,
    r32i, r32ui, rgba32i, rgba32ui,
    srgb8_alpha8, rgb9_e5, depth16, depth32f
    // clang-format on
};

struct TextureDescription {
    glm::ivec2 size{1};
    Format format = Format::rgba16f;
    bool mips = false;
    /// Nothing is blended into it, and whatever reads between its texels can filter by hand. So it keeps its 32 bits on
    /// a device that can do neither, where others get 16.
    bool keeps_precision = false;

    bool operator==(const TextureDescription&) const = default;
};

/// A 2D texture whose reads are bilinear and clamp to the edge.
class Texture {
public:
    explicit Texture(const TextureDescription& description, std::string_view label = {});

    unsigned id() const { return object_.id(); }
    glm::ivec2 size() const { return description_.size; }
    const TextureDescription& description() const { return description_; }

    void bind(std::size_t unit) const;
    /// For a panorama: reads wrap round from the right edge to the left.
    void repeat_across() const;
    /// For a shadow map: a read gives the share of the texels that are no nearer than the depth that it names.
    void compare_depths() const;
    void use_levels(int count) const;
    /// For a picture on the screen: whether magnified texels are squares. Its mips are read a little sharp.
    void show_as_squares(bool squares) const;

    /// The image must have the texture's size. Mips are made anew.
    void upload(const Image& image) const;
    void upload(const Image8& image) const;
    void clear() const;
    void update_mips() const;

    /// Integers come as floats.
    Image read(int channels, int level = 0) const;
    Image8 read8(int channels) const;
    glm::vec4 read_texel(glm::ivec2 texel) const;

private:
    Reservation reservation_;
    Object object_;
    TextureDescription description_;
};

/// A 3D texture whose reads are trilinear and clamp to the edge.
class Volume {
public:
    /// The texels are packed as the format has them.
    Volume(glm::ivec3 size, Format format, const void* texels);
    void bind(std::size_t unit) const;

private:
    Reservation reservation_;
    Object object_;
};

/// How a material's textures are read, in place of their own way.
class Sampler {
public:
    enum class Wrap { repeat, clamp, mirror };

    Sampler(Wrap across, Wrap up, bool nearest);
    void bind(std::size_t unit) const;
    /// Gives the first units back to their textures' own ways.
    static void unbind(std::size_t units);

private:
    Object object_{Kind::sampler};
};

using SharedTexture = std::shared_ptr<Texture>;

/// Makes `texture` match the description; its contents are undefined if it did not. Returns whether it was remade.
bool ensure(SharedTexture& texture, const TextureDescription& description, std::string_view label);

template <typename Channel>
SharedTexture make_texture(const Pixels<Channel>& image, Format format, bool mips = false,
                           bool keeps_precision = false) {
    auto texture =
        std::make_shared<Texture>(TextureDescription{{image.width, image.height}, format, mips, keeps_precision});
    texture->upload(image);
    return texture;
}

}  // namespace doflab::gl

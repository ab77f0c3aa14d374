#pragma once

#include <glm/glm.hpp>
#include <memory>
#include <string_view>
#include <vector>

#include "gl/context.hpp"
#include "gl/object.hpp"
#include "image/image.hpp"

namespace doflab::gl {

struct TextureDescription {
    glm::ivec2 size{1};
    GLenum format = GL_RGBA16F;
    bool mips = false;

    bool operator==(const TextureDescription&) const = default;
};

/// A 2D texture whose reads are bilinear and clamp to the edge.
class Texture {
public:
    explicit Texture(const TextureDescription& description, std::string_view label = {});

    GLuint id() const { return object_.id(); }
    glm::ivec2 size() const { return description_.size; }
    const TextureDescription& description() const { return description_; }

    void bind(GLuint unit) const { glBindTextureUnit(unit, id()); }
    /// The image must have the texture's size. Mips are made anew.
    void upload(const Image& image) const;
    void upload(const Image8& image) const;
    void clear() const;
    void update_mips() const;

    Image read(int channels, int level = 0) const;
    Image8 read8(int channels) const;
    glm::vec4 read_texel(glm::ivec2 texel) const;

private:
    Reservation reservation_;
    Object object_;
    TextureDescription description_;
};

using SharedTexture = std::shared_ptr<Texture>;

/// Makes `texture` match the description; its contents are undefined if it did not. Returns whether it was remade.
bool ensure(SharedTexture& texture, const TextureDescription& description, std::string_view label);

template <typename Channel>
SharedTexture make_texture(const Pixels<Channel>& image, GLenum format, bool mips = false) {
    auto texture = std::make_shared<Texture>(TextureDescription{{image.width, image.height}, format, mips});
    texture->upload(image);
    return texture;
}

}  // namespace doflab::gl

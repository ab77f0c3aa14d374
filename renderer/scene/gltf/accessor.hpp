#pragma once

#include "scene/gltf/buffers.hpp"

namespace doflab::gltf {

/// An accessor whose ranges have been checked, so that any element below size() can be read. It copies nothing:
/// primitives that share one large accessor take memory only for the vertices that they use.
class Accessor {
public:
    /// `unpacked` stands in for the buffer view: tightly packed elements from Draco, which must outlive this.
    Accessor(Buffers& buffers, int index, std::optional<std::string_view> unpacked = std::nullopt);

    std::size_t size() const { return size_; }
    /// Throws unless an element has that many components, and there are enough elements.
    void require(int least_components, int most_components, std::size_t least_size, std::string_view role) const;

    /// Components that it lacks are those of (0, 0, 0, 1).
    glm::vec4 vector_at(std::size_t element) const;
    glm::mat4 matrix_at(std::size_t element) const;
    /// Only after require_indices.
    std::uint32_t index_at(std::size_t element) const;
    void require_indices() const;

private:
    const char* bytes_of(std::size_t element) const;
    float component(const char* element, int index) const;
    void read_sparse(Buffers& buffers, const tinygltf::Accessor& accessor);

    int index_ = 0;
    int component_type_ = 0;
    int components_ = 0;
    bool normalized_ = false;
    std::size_t size_ = 0;
    std::size_t element_bytes_ = 0;
    std::size_t stride_ = 0;
    const char* data_ = nullptr;
    std::vector<std::pair<std::uint32_t, const char*>> replaced_;  // sparse elements, in order
};

}  // namespace doflab::gltf

#pragma once

#include <cstdint>
#include <glm/glm.hpp>
#include <span>
#include <vector>

#include "gl/object.hpp"

namespace doflab::gl {

/// Bytes on the GPU that never change size.
class Buffer {
public:
    Buffer() = default;
    explicit Buffer(std::span<const std::byte> bytes);

    unsigned id() const { return object_.id(); }
    /// Lets shaders write to it, as the storage block with that binding.
    void bind_as_storage(int binding) const;
    /// Waits for what they have written.
    void read(std::span<std::byte> bytes) const;

private:
    Object object_;
};

/// Indexed triangles, drawn once for each of a run of instances.
class Mesh {
public:
    struct Attribute {
        std::span<const std::byte> values;  // empty if the mesh lacks it
        int floats = 0;                     // for each vertex
    };
    struct Instances {
        int first = 0;
        int count = 1;
        bool mirrored = false;  // so their front faces run clockwise
        bool back_faces = true;
    };

    template <typename Vector>
    static Attribute attribute(const std::vector<Vector>& values) {
        return {std::as_bytes(std::span(values)), Vector::length()};
    }

    /// The attributes have the locations from 0 on. Each instance's matrix, from `matrices`, has the next four.
    /// That buffer must outlive the mesh.
    Mesh(const std::vector<Attribute>& attributes, std::span<const std::uint32_t> indices, const Buffer& matrices);

    /// Within a RenderPass, with a program in use.
    void draw(const Instances& instances) const;

private:
    Object vertex_array_{Kind::vertex_array};
    std::vector<Buffer> buffers_;
    Object indices_{Kind::buffer};
    int index_count_ = 0;
    unsigned matrices_ = 0;
    unsigned matrix_location_ = 0;
};

}  // namespace doflab::gl

#include "gl/buffers.hpp"

#include "gl/api.hpp"

namespace doflab::gl {

Buffer::Buffer(std::span<const std::byte> bytes) : object_(Kind::buffer) {
    glBindBuffer(GL_COPY_WRITE_BUFFER, id());
    glBufferStorage(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(bytes.size()), bytes.data(), 0);
    glBindBuffer(GL_COPY_WRITE_BUFFER, 0);
}

Mesh::Mesh(const std::vector<Attribute>& attributes, std::span<const std::uint32_t> indices, const Buffer& matrices)
    : index_count_(static_cast<int>(indices.size())),
      matrices_(matrices.id()),
      matrix_location_(static_cast<unsigned>(attributes.size())) {
    if (indices.empty()) return;
    glBindVertexArray(vertex_array_.id());
    for (GLuint location = 0; location < matrix_location_; ++location) {
        const auto& [values, floats] = attributes[location];
        if (values.empty()) continue;
        glBindBuffer(GL_ARRAY_BUFFER, buffers_.emplace_back(values).id());
        glVertexAttribPointer(location, floats, GL_FLOAT, GL_FALSE, 0, nullptr);
        glEnableVertexAttribArray(location);
    }
    for (GLuint column = 0; column < 4; ++column) {
        glVertexAttribDivisor(matrix_location_ + column, 1);
        glEnableVertexAttribArray(matrix_location_ + column);
    }
    // WebGL takes indices only from a buffer that has never been bound as anything else.
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.id());
    glBufferStorage(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(indices.size_bytes()), indices.data(), 0);
    glBindVertexArray(0);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
}

void Mesh::draw(const Instances& instances) const {
    if (index_count_ == 0) return;
    if (!instances.back_faces) glEnable(GL_CULL_FACE);
    glFrontFace(instances.mirrored ? GL_CW : GL_CCW);
    glBindVertexArray(vertex_array_.id());
    glBindBuffer(GL_ARRAY_BUFFER, matrices_);
    for (GLuint column = 0; column < 4; ++column) {
        const std::size_t offset = instances.first * sizeof(glm::mat4) + column * sizeof(glm::vec4);
        // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer.
        const auto* start = reinterpret_cast<const void*>(offset);
        glVertexAttribPointer(matrix_location_ + column, 4, GL_FLOAT, GL_FALSE, sizeof(glm::mat4), start);
    }
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glDrawElementsInstanced(GL_TRIANGLES, index_count_, GL_UNSIGNED_INT, nullptr, instances.count);
    glFrontFace(GL_CCW);
    glDisable(GL_CULL_FACE);
}

}  // namespace doflab::gl

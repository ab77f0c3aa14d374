#pragma once

#include <utility>

namespace doflab::gl {

enum class Kind { texture, sampler, buffer, framebuffer, vertex_array, shader, program, query };

/// Owns one OpenGL name. Framebuffers, vertex arrays and buffers are set up while bound: by Magnum's list of driver
/// workarounds, Intel's Windows driver gets direct state access to them wrong.
class Object {
public:
    Object() = default;
    /// `target` is a shader's stage, or that of a texture which is not 2D.
    explicit Object(Kind kind, unsigned target = 0);
    ~Object();
    Object(Object&& other) noexcept : kind_(other.kind_), id_(std::exchange(other.id_, 0)) {}
    Object& operator=(Object&& other) noexcept {
        std::swap(kind_, other.kind_);
        std::swap(id_, other.id_);
        return *this;
    }

    unsigned id() const { return id_; }
    /// How many of a kind exist, for finding leaks.
    static int live_count(Kind kind);

private:
    Kind kind_ = Kind::texture;
    unsigned id_ = 0;
};

}  // namespace doflab::gl

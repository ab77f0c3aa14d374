#include "gl/object.hpp"

#include <array>

#include "gl/api.hpp"

namespace doflab::gl {
namespace {

int& live_objects(Kind kind) {
    static std::array<int, static_cast<std::size_t>(Kind::query) + 1> counts{};
    return counts.at(static_cast<std::size_t>(kind));
}

}  // namespace

Object::Object(Kind kind, unsigned target) : kind_(kind) {
    // clang-format off
    switch (kind) {
        case Kind::texture:      glCreateTextures(target != 0 ? target : GL_TEXTURE_2D, 1, &id_); break;
        case Kind::sampler:      glCreateSamplers(1, &id_); break;
        case Kind::buffer:       glCreateBuffers(1, &id_); break;
        case Kind::framebuffer:  glCreateFramebuffers(1, &id_); break;
        case Kind::vertex_array: glCreateVertexArrays(1, &id_); break;
        case Kind::shader:       id_ = glCreateShader(target); break;
        case Kind::program:      id_ = glCreateProgram(); break;
        case Kind::query:        glCreateQueries(GL_TIME_ELAPSED, 1, &id_); break;
    }
    // clang-format on
    if (id_ != 0) ++live_objects(kind);
}

Object::~Object() {
    if (id_ == 0) return;
    // clang-format off
    switch (kind_) {
        case Kind::texture:      glDeleteTextures(1, &id_); break;
        case Kind::sampler:      glDeleteSamplers(1, &id_); break;
        case Kind::buffer:       glDeleteBuffers(1, &id_); break;
        case Kind::framebuffer:  glDeleteFramebuffers(1, &id_); break;
        case Kind::vertex_array: glDeleteVertexArrays(1, &id_); break;
        case Kind::shader:       glDeleteShader(id_); break;
        case Kind::program:      glDeleteProgram(id_); break;
        case Kind::query:        glDeleteQueries(1, &id_); break;
    }
    // clang-format on
    --live_objects(kind_);
}

int Object::live_count(Kind kind) {
    return live_objects(kind);
}

}  // namespace doflab::gl
